# FastJet ships no CMake package. Gives FastJet::FastJet, from CMAKE_PREFIX_PATH, FastJet_ROOT or fastjet-config.
include(${CMAKE_CURRENT_LIST_DIR}/DarkshowerSearch.cmake)
find_program(FastJet_CONFIG fastjet-config)
if(FastJet_CONFIG)
  execute_process(COMMAND ${FastJet_CONFIG} --prefix OUTPUT_VARIABLE fastjet_prefix OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
darkshower_find_header(FastJet fastjet/ClusterSequence.hh ${fastjet_prefix}/include)
darkshower_find_library(FastJet fastjet)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(FastJet REQUIRED_VARS FastJet_LIBRARY FastJet_INCLUDE_DIR REASON_FAILURE_MESSAGE
  "Its headers and library must share a prefix: install libfastjet-dev (Debian) or fastjet-cxx-devel (conda).")
if(FastJet_FOUND AND NOT TARGET FastJet::FastJet)
  add_library(FastJet::FastJet UNKNOWN IMPORTED)
  set_target_properties(FastJet::FastJet PROPERTIES IMPORTED_LOCATION ${FastJet_LIBRARY}
                                                    INTERFACE_INCLUDE_DIRECTORIES ${FastJet_INCLUDE_DIR})
  # Its headers name std::auto_ptr, which libc++ hides from C++17 on.
  target_compile_definitions(FastJet::FastJet INTERFACE _LIBCPP_ENABLE_CXX17_REMOVED_AUTO_PTR)
endif()
