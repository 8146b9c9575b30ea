# The package of HepMC3 3.1 defines no target. Gives HepMC3::HepMC3 for any version.
find_path(HepMC3_INCLUDE_DIR HepMC3/GenEvent.h)
find_library(HepMC3_LIBRARY HepMC3)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(HepMC3 REQUIRED_VARS HepMC3_LIBRARY HepMC3_INCLUDE_DIR)
if(HepMC3_FOUND AND NOT TARGET HepMC3::HepMC3)
  add_library(HepMC3::HepMC3 UNKNOWN IMPORTED)
  set_target_properties(HepMC3::HepMC3 PROPERTIES IMPORTED_LOCATION ${HepMC3_LIBRARY}
                                                  INTERFACE_INCLUDE_DIRECTORIES ${HepMC3_INCLUDE_DIR})
endif()
