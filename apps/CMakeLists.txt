find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(darkshower ${sources})
set_target_properties(darkshower PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                            INSTALL_RPATH_USE_LINK_PATH ON)
target_link_libraries(darkshower PRIVATE darkshower::darkshower CLI11::CLI11 fmt::fmt)
darkshower_warnings(darkshower)
compile_in_batches(darkshower ALONE /command_line.cpp$)

# Debian's shared HDF5 loads thirty libraries for the network, which nearly doubles the time of a short run. The
# program takes the static one instead, and the package then carries its licence.
string(REGEX MATCH "^[^;]*/hdf5/serial/libhdf5" debians_hdf5 "${DARKSHOWER_HDF5_LIBRARIES}")
set(hdf5_licence /usr/share/doc/libhdf5-dev/copyright)
if(debians_hdf5 AND EXISTS ${debians_hdf5}.a)
  target_link_libraries(darkshower PRIVATE ${debians_hdf5}.a)
  install(FILES ${hdf5_licence} DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME LICENSE.hdf5 OPTIONAL)
endif()

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS completion.bash)
file(READ completion.bash script)
file(CONFIGURE OUTPUT generated/completion_script.hpp @ONLY
     CONTENT "#pragma once\n\ninline constexpr const char* completion_script = R\"bash(@script@)bash\";\n")
target_include_directories(darkshower PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

install(TARGETS darkshower)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME darkshower)
set(schema ${CMAKE_CURRENT_BINARY_DIR}/darkshower.schema.json)
install(CODE "execute_process(COMMAND \"$<TARGET_FILE:darkshower>\" schema OUTPUT_FILE \"${schema}\"
                              COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${schema} DESTINATION ${CMAKE_INSTALL_DATADIR}/darkshower)
