set(dependencies FastJet HepMC3 hwy PCG fmt yaml-cpp nlohmann_json ZLIB Iconv Threads)
set(DARKSHOWER_DEPENDENCIES ${dependencies} PARENT_SCOPE)
foreach(dependency ${dependencies} Boost)
  find_package(${dependency} REQUIRED)
endforeach()

# CMake's search for HDF5 needs a C compiler.
enable_language(C)
find_package(HDF5 1.10.3 COMPONENTS C)
# That search asks the first h5cc on the PATH, which may be the system's.
if(DARKSHOWER_CONDA AND HDF5_C_INCLUDE_DIRS MATCHES "(^|;)/usr/(local/)?include")
  set(HDF5_FOUND FALSE)
endif()

include(MovedHeaders)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
# That folder is the plugin's, which apps/pythia builds if there is a Pythia.
list(FILTER sources EXCLUDE REGEX /lib/darkshower/pythia/[^/]*$)
if(HDF5_FOUND AND NOT HDF5_IS_PARALLEL)
  list(FILTER sources EXCLUDE REGEX /hdf5_absent.cpp$)
else()
  message(WARNING "No serial HDF5 was found, so output.particle_table will be refused. Debian has it in libhdf5-dev, "
                  "and conda in hdf5.")
  list(FILTER sources EXCLUDE REGEX /hdf5_file.cpp$)
  set(HDF5_C_LIBRARIES "")
  set(HDF5_C_INCLUDE_DIRS "")
endif()
set(DARKSHOWER_HDF5_LIBRARIES ${HDF5_C_LIBRARIES} PARENT_SCOPE)
add_library(darkshower_library STATIC ${sources})
add_library(darkshower::darkshower ALIAS darkshower_library)
set_target_properties(darkshower_library PROPERTIES OUTPUT_NAME darkshower EXPORT_NAME darkshower
                                                    POSITION_INDEPENDENT_CODE ON)
target_compile_features(darkshower_library PUBLIC cxx_std_20)
target_include_directories(darkshower_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                                                     $<BUILD_INTERFACE:${DARKSHOWER_MOVED_HEADERS}>
                                                     $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(darkshower_library
  PUBLIC PCG::PCG nlohmann_json::nlohmann_json
  PRIVATE FastJet::FastJet HepMC3::HepMC3 hwy::hwy fmt::fmt ZLIB::ZLIB Iconv::Iconv Threads::Threads ${CMAKE_DL_LIBS}
          $<BUILD_INTERFACE:Boost::headers> $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)
# By their paths, so that a project which uses the library needs no C compiler to find them again.
target_link_libraries(darkshower_library PRIVATE ${HDF5_C_LIBRARIES})
list(TRANSFORM HDF5_C_INCLUDE_DIRS PREPEND -isystem OUTPUT_VARIABLE hdf5_options)
set_source_files_properties(darkshower/formats/hdf5/hdf5_file.cpp PROPERTIES COMPILE_OPTIONS "${hdf5_options}")
# A fused multiply-add rounds once for two steps, so results would depend on the processor having one.
target_compile_options(darkshower_library PRIVATE -ffp-contract=off)
# Neither changes a result: sqrt need not set errno, and calls stay inlinable.
target_compile_options(darkshower_library PRIVATE -fno-math-errno $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
# The Pythia plugin leaves out each function that it does not call, with the libraries that only those need.
target_compile_options(darkshower_library PRIVATE -ffunction-sections -fdata-sections)
set_source_files_properties(darkshower/base/version.cpp PROPERTIES
                            COMPILE_DEFINITIONS DARKSHOWER_VERSION="${PROJECT_VERSION}")
file(RELATIVE_PATH installed_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_source_files_properties(darkshower/plan/collider.cpp PROPERTIES COMPILE_DEFINITIONS
  "DARKSHOWER_INSTALLED_LIBRARIES=\"${installed_libraries}\";DARKSHOWER_LIBRARY_SUFFIX=\"${CMAKE_SHARED_LIBRARY_SUFFIX}\"")
if(DARKSHOWER_POSIX_ONLY)
  set_source_files_properties(darkshower/base/platform.cpp PROPERTIES COMPILE_DEFINITIONS DARKSHOWER_POSIX_ONLY)
endif()
darkshower_warnings(darkshower_library)
# Highway includes the first two once for each instruction set, and ordered_work.cpp is linked without the rest of run/.
compile_in_batches(darkshower_library ALONE "/(scans|pair_angles|ordered_work|hdf5_absent).cpp$"
                   HOT "/(base|coupling|shower|hadrons|analysis|hdf5|hepmc)/|/event_(loop|rows|text).cpp$")

install(TARGETS darkshower_library EXPORT darkshowerTargets)
install(DIRECTORY darkshower ${DARKSHOWER_MOVED_HEADERS}/darkshower DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}
        FILES_MATCHING PATTERN *.hpp REGEX /lib/darkshower/pythia$ EXCLUDE)
