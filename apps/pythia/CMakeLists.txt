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
target_link_libraries(darkshower_pythia PUBLIC Pythia8::Pythia8 PRIVATE darkshower::darkshower fmt::fmt)
target_compile_options(darkshower_pythia PRIVATE -ffp-contract=off)
# A program may have its own copy of the static library. Pythia loads and unloads a plugin several times.
target_link_options(darkshower_pythia PRIVATE
                    $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL,--as-needed,--gc-sections,-z,nodelete>)
darkshower_warnings(darkshower_pythia)
compile_in_batches(darkshower_pythia)
add_dependencies(darkshower darkshower_pythia)

install(TARGETS darkshower_pythia EXPORT darkshowerPythiaTargets)
install(EXPORT darkshowerPythiaTargets NAMESPACE darkshower:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/darkshower)
install(FILES ${hook_folder}/hook.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/darkshower/pythia)
