# The package of HepMC3 3.1 defines no target. Gives HepMC3::HepMC3 for any version.
include(${CMAKE_CURRENT_LIST_DIR}/DarkshowerSearch.cmake)
darkshower_find_header(HepMC3 HepMC3/GenEvent.h)
darkshower_find_library(HepMC3 HepMC3)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(HepMC3 REQUIRED_VARS HepMC3_LIBRARY HepMC3_INCLUDE_DIR REASON_FAILURE_MESSAGE
  "Its headers and library must share a prefix: install libhepmc3-dev (Debian) or hepmc3 (conda).")
if(HepMC3_FOUND AND NOT TARGET HepMC3::HepMC3)
  add_library(HepMC3::HepMC3 UNKNOWN IMPORTED)
  set_target_properties(HepMC3::HepMC3 PROPERTIES IMPORTED_LOCATION ${HepMC3_LIBRARY}
                                                  INTERFACE_INCLUDE_DIRECTORIES ${HepMC3_INCLUDE_DIR})
endif()
