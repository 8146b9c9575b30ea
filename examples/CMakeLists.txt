# Also a project of its own, against an installed darkshower: cmake -S examples -B build-examples
cmake_minimum_required(VERSION 3.20)
project(darkshower_examples LANGUAGES CXX)

if(NOT TARGET darkshower::darkshower)
  find_package(darkshower 1.2 REQUIRED)
endif()

foreach(example 01_shower 02_own_coupling 03_run_file 04_hadrons 05_in_memory)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE darkshower::darkshower)
  if(COMMAND darkshower_warnings)
    darkshower_warnings(${example})
  endif()
endforeach()
