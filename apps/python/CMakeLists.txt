# In the build tree, the package is a folder of links to its source.
set(package ${PROJECT_BINARY_DIR}/python/darkshower)
file(MAKE_DIRECTORY ${package})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/darkshower/_plotter ${package}/_plotter SYMBOLIC)

set(site ${CMAKE_INSTALL_DATADIR}/darkshower/python)
install(DIRECTORY darkshower DESTINATION ${site} PATTERN __pycache__ EXCLUDE)

# The program finds the package relative to itself, so an installed tree can be moved.
file(RELATIVE_PATH prefix ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/darkshower)
target_compile_definitions(darkshower PRIVATE DARKSHOWER_SITES="${prefix}${site}" DARKSHOWER_DATA="${data}")
