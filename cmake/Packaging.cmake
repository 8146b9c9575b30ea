include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/darkshower)
install(EXPORT darkshowerTargets NAMESPACE darkshower:: DESTINATION ${package_folder})
configure_package_config_file(cmake/darkshowerConfig.cmake.in darkshowerConfig.cmake
                              INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(darkshowerConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/darkshowerConfig.cmake ${PROJECT_BINARY_DIR}/darkshowerConfigVersion.cmake
              cmake/DarkshowerSearch.cmake cmake/FindFastJet.cmake cmake/FindHepMC3.cmake cmake/FindPCG.cmake
              cmake/FindPythia8.cmake
        DESTINATION ${package_folder})
# Not in include/, where it would hide a real PCG from other projects.
install(DIRECTORY cmake/pcg_stand_in DESTINATION ${package_folder})
install(DIRECTORY config examples DESTINATION ${CMAKE_INSTALL_DATADIR}/darkshower PATTERN .snakemake EXCLUDE)
install(FILES README.md LICENSE CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The darkshower developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "An event generator for QCD-like and conformal-window SU(N) theories.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "python3, python3-matplotlib")
if(TARGET darkshower_python)
  # The module loads in one version of Python only.
  list(POP_FRONT DARKSHOWER_PYTHON_VERSION major minor)
  math(EXPR next "${minor} + 1")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
      "python3 (>= ${major}.${minor}), python3 (<< ${major}.${next}), python3-matplotlib, python3-numpy")
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/cmake/debian/prerm)
endif()
# Needed only to build against the library, and for the walk-throughs.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "libfastjet-dev, libhepmc3-dev, libfmt-dev, libyaml-cpp-dev, nlohmann-json3-dev, libpcg-cpp-dev, zlib1g-dev, \
libhdf5-dev, libhwy-dev, python3-h5py, python3-pandas, python3-sklearn")
include(CPack)
