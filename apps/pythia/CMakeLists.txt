if(NOT Pythia8_VERSION STREQUAL 8.312)
  message(WARNING "The plugin is built for Pythia ${Pythia8_VERSION}, but was tested with 8.312 only: check it with "
                  "'./run validate --only plugin'.")
endif()
find_package(fmt REQUIRED)

set(hook_folder ${PROJECT_SOURCE_DIR}/lib/darkshower/pythia)
file(GLOB sources CONFIGURE_DEPENDS *.cpp ${hook_folder}/*.cpp)
add_library(darkshower_pythia SHARED ${sources})
add_library(darkshower::pythia ALIAS darkshower_pythia)
set_target_properties(darkshower_pythia PROPERTIES EXPORT_NAME pythia INSTALL_RPATH_USE_LINK_PATH ON
                                                   LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(darkshower_pythia PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib>
                                                    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(darkshower_pythia PUBLIC Pythia8::Pythia8 PRIVATE fmt::fmt)
target_compile_options(darkshower_pythia PRIVATE -ffp-contract=off)
target_compile_definitions(darkshower_pythia PRIVATE DARKSHOWER_PYTHIA_DATA="${Pythia8_XMLDOC}")
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT DARKSHOWER_SANITIZE)
  # The program that loads it may have its own FastJet, HepMC3, HDF5 or darkshower. So the plugin takes only the
  # functions that it calls, and hides them. Pythia loads and unloads it several times.
  foreach(dependency PCG yaml-cpp nlohmann_json ZLIB Iconv)
    find_package(${dependency} REQUIRED)
  endforeach()
  add_dependencies(darkshower_pythia darkshower_library)
  target_link_libraries(darkshower_pythia PRIVATE $<TARGET_FILE:darkshower_library> PCG::PCG nlohmann_json::nlohmann_json
                        $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp> ZLIB::ZLIB Iconv::Iconv)
  target_link_options(darkshower_pythia PRIVATE LINKER:--exclude-libs,ALL,--gc-sections,--no-undefined,-z,nodelete)
else()
  target_link_libraries(darkshower_pythia PRIVATE darkshower::darkshower)
endif()
darkshower_warnings(darkshower_pythia)
compile_in_batches(darkshower_pythia)
add_dependencies(darkshower darkshower_pythia)

# A program has one C++ library, and loads the plugin late. So it starts with the newer one that a Pythia from conda
# needs, from a folder that holds nothing else of conda's.
cmake_path(GET Pythia8_LIBRARY PARENT_PATH pythia_folder)
if(NOT DARKSHOWER_CONDA AND EXISTS ${pythia_folder}/libstdc++.so.6)
  set(runtime ${PROJECT_BINARY_DIR}/lib/darkshower_runtime)
  file(MAKE_DIRECTORY ${runtime})
  file(CREATE_LINK ${pythia_folder}/libstdc++.so.6 ${runtime}/libstdc++.so.6 SYMBOLIC)
  install(DIRECTORY ${runtime} DESTINATION ${CMAKE_INSTALL_LIBDIR})
  file(RELATIVE_PATH installed ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/darkshower_runtime)
  set_property(TARGET darkshower APPEND PROPERTY BUILD_RPATH ${runtime})
  set_property(TARGET darkshower APPEND PROPERTY INSTALL_RPATH $ORIGIN/${installed})
  if(TARGET darkshower_python)
    set_property(TARGET darkshower_python APPEND PROPERTY BUILD_RPATH ${runtime})
    set_property(TARGET darkshower_python APPEND PROPERTY
                 INSTALL_RPATH $ORIGIN/../../../../${CMAKE_INSTALL_LIBDIR}/darkshower_runtime)
  endif()
endif()

install(TARGETS darkshower_pythia EXPORT darkshowerPythiaTargets)
install(EXPORT darkshowerPythiaTargets NAMESPACE darkshower:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/darkshower)
install(FILES ${hook_folder}/hook.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/darkshower/pythia)
