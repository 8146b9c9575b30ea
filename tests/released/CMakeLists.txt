# Builds what was written against each release, with an installed darkshower. A release's folder holds its new examples
# as they were, and headers.txt: each header that it promised to keep, with its names. Never edit either.
cmake_minimum_required(VERSION 3.20)
project(darkshower_released LANGUAGES CXX)

find_package(darkshower REQUIRED)
add_library(released_headers OBJECT)
target_link_libraries(released_headers PRIVATE darkshower::darkshower)
foreach(release 1.0 1.1)
  add_subdirectory(${release}/examples)
  file(STRINGS ${release}/headers.txt rows)
  foreach(row ${rows})
    separate_arguments(names UNIX_COMMAND ${row})
    list(POP_FRONT names header)
    list(TRANSFORM names REPLACE ".+" "using darkshower::\\0")
    file(CONFIGURE OUTPUT ${release}/${header}.cpp CONTENT "#include <darkshower/${header}>\n${names};\n")
    target_sources(released_headers PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${release}/${header}.cpp)
  endforeach()
endforeach()
