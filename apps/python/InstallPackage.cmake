# Installs the package where its Python looks. Without the module, it is only the home of the command's plotter.
if(NOT TARGET darkshower_python)
  set(site ${CMAKE_INSTALL_DATADIR}/darkshower/python)
  set(sites ${site})
elseif(SKBUILD)
  set(site ${SKBUILD_PLATLIB_DIR})
else()
  set(site "\${darkshower_site}")
endif()

if(TARGET darkshower_python)
  set(versioned python${Python_VERSION_MAJOR}.${Python_VERSION_MINOR})
  # The last two are those of Fedora's pip, and of pip's --target.
  set(sites lib/${versioned}/site-packages lib/${versioned}/dist-packages lib/python3/dist-packages
            lib64/${versioned}/site-packages .)
  # Debian's Python has folders of its own under two prefixes, and the prefix is known only at the installation.
  install(CODE "
    set(darkshower_site lib/${versioned}/site-packages)
    if([[${Python_SITEARCH}]] MATCHES dist-packages AND CMAKE_INSTALL_PREFIX MATCHES /usr$)
      set(darkshower_site lib/python3/dist-packages)
    elseif([[${Python_SITEARCH}]] MATCHES dist-packages AND CMAKE_INSTALL_PREFIX MATCHES /usr/local$)
      set(darkshower_site lib/${versioned}/dist-packages)
    endif()")
  install(TARGETS darkshower_python DESTINATION ${site}/darkshower)
  set(DARKSHOWER_PYTHON_VERSION ${Python_VERSION_MAJOR} ${Python_VERSION_MINOR} PARENT_SCOPE)
endif()
install(DIRECTORY darkshower DESTINATION ${site} PATTERN __pycache__ EXCLUDE)

# The program finds the package relative to itself, so an installed tree can be moved.
file(RELATIVE_PATH prefix ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/darkshower)
list(TRANSFORM sites PREPEND ${prefix})
list(JOIN sites " " sites)
set_property(SOURCE ../plotter.cpp TARGET_DIRECTORY darkshower
             PROPERTY COMPILE_DEFINITIONS DARKSHOWER_SITES="${sites}" DARKSHOWER_DATA="${data}")
