find_package(darkshower 1.2 REQUIRED)
add_executable(05_in_memory 05_in_memory.cpp)
target_link_libraries(05_in_memory PRIVATE darkshower::darkshower)
