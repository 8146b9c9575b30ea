find_package(darkshower 1.1 REQUIRED)
add_executable(04_hadrons 04_hadrons.cpp)
target_link_libraries(04_hadrons PRIVATE darkshower::darkshower)
