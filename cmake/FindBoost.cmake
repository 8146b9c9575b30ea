# Boost's headers, as Boost::headers. conda's libboost-headers has no CMake package, and CMake 3.30 retired its search.
include(${CMAKE_CURRENT_LIST_DIR}/DarkshowerSearch.cmake)
darkshower_find_header(Boost boost/version.hpp)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Boost REQUIRED_VARS Boost_INCLUDE_DIR)
if(Boost_FOUND AND NOT TARGET Boost::headers)
  add_library(Boost::headers INTERFACE IMPORTED)
  set_target_properties(Boost::headers PROPERTIES INTERFACE_INCLUDE_DIRECTORIES ${Boost_INCLUDE_DIR})
endif()
