# Builds what was written against each release, with an installed darkshower. A release's folder holds its new examples
# as they were; headers.txt, with each header that it promised to keep and its names; and interface.cpp, which pin.py
# wrote to use their members and signatures. Never edit these.
cmake_minimum_required(VERSION 3.20)
project(darkshower_released LANGUAGES CXX)
enable_testing()

find_package(darkshower REQUIRED)
add_library(released_headers OBJECT)
target_link_libraries(released_headers PRIVATE darkshower::darkshower)
foreach(release 1.0 1.1 1.2)
  add_subdirectory(${release}/examples)
  file(STRINGS ${release}/headers.txt rows)
  foreach(row ${rows})
    separate_arguments(names UNIX_COMMAND ${row})
    list(POP_FRONT names header)
    list(TRANSFORM names REPLACE ".+" "using darkshower::\\0")
    list(APPEND headers ${header})
    list(APPEND names_in_${header} ${names})
  endforeach()

  file(GLOB uses ${release}/*.cpp)
  add_executable(interface_${release} ${uses})
  target_include_directories(interface_${release} PRIVATE .)
  target_compile_options(interface_${release} PRIVATE -Wno-invalid-offsetof)
  target_link_libraries(interface_${release} PRIVATE darkshower::darkshower)
  add_test(NAME interface.${release} COMMAND interface_${release})
endforeach()

# Each header alone, with the names that any release had in it.
list(REMOVE_DUPLICATES headers)
foreach(header ${headers})
  file(CONFIGURE OUTPUT ${header}.cpp CONTENT "#include <darkshower/${header}>\n${names_in_${header}};\n")
  target_sources(released_headers PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${header}.cpp)
endforeach()
