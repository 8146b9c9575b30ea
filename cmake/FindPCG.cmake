# The header-only PCG random number generators. Gives PCG::PCG: the real headers, or else a stand-in for the one engine
# that darkshower uses, with the same numbers.
include(${CMAKE_CURRENT_LIST_DIR}/DarkshowerSearch.cmake)
darkshower_find_header(PCG pcg_random.hpp)
if(PCG_INCLUDE_DIR)
  set(PCG_INCLUDE_DIRS ${PCG_INCLUDE_DIR})
else()
  set(PCG_INCLUDE_DIRS ${CMAKE_CURRENT_LIST_DIR}/pcg_stand_in)
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(PCG REQUIRED_VARS PCG_INCLUDE_DIRS)
if(NOT TARGET PCG::PCG)
  add_library(PCG::PCG INTERFACE IMPORTED)
  set_target_properties(PCG::PCG PROPERTIES INTERFACE_INCLUDE_DIRECTORIES ${PCG_INCLUDE_DIRS})
endif()
