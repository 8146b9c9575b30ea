# Searches that keep the system's files and those of a conda environment apart.

# The conda environment that holds the C++ compiler, or "". That compiler has its own C library, whose headers
# /usr/include would hide.
function(darkshower_conda_prefix result)
  get_filename_component(prefix "${CMAKE_CXX_COMPILER}/../.." ABSOLUTE)
  if(NOT IS_DIRECTORY "${prefix}/conda-meta")
    set(prefix "")
  endif()
  set(${result} "${prefix}" PARENT_SCOPE)
endfunction()

# darkshower_find_header(PACKAGE HEADER [HINT...]) sets PACKAGE_INCLUDE_DIR.
function(darkshower_find_header package header)
  darkshower_conda_prefix(conda)
  if(conda)
    list(APPEND CMAKE_PREFIX_PATH "${conda}")
    list(APPEND CMAKE_IGNORE_PATH /include /usr/include /usr/local/include)
  endif()
  find_path(${package}_INCLUDE_DIR ${header} HINTS ${ARGN})
endfunction()

# Sets PACKAGE_LIBRARY to the library that was installed with the headers in PACKAGE_INCLUDE_DIR.
function(darkshower_find_library package name)
  if(${package}_INCLUDE_DIR)
    get_filename_component(prefix "${${package}_INCLUDE_DIR}" DIRECTORY)
    find_library(${package}_LIBRARY ${name} PATHS "${prefix}" PATH_SUFFIXES lib/${CMAKE_LIBRARY_ARCHITECTURE} lib64 lib
                 NO_DEFAULT_PATH)
  endif()
endfunction()
