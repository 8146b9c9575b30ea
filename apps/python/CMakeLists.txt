# In the build tree, the package is a folder of links to its source.
set(package ${PROJECT_BINARY_DIR}/python/darkshower)
file(MAKE_DIRECTORY ${package})
file(GLOB parts RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/darkshower CONFIGURE_DEPENDS darkshower/*.py* darkshower/py.typed)
foreach(part _plotter ${parts})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/darkshower/${part} ${package}/${part} SYMBOLIC)
endforeach()

# A Python that was built without a sanitizer cannot load a module that has one.
if(DARKSHOWER_PYTHON_MODULE AND DARKSHOWER_PYTHON AND NOT DARKSHOWER_SANITIZE)
  set(Python_EXECUTABLE ${DARKSHOWER_PYTHON})
  find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
endif()
if(Python_FOUND)
  # pip and conda keep pybind11 among Python's own packages.
  execute_process(COMMAND ${Python_EXECUTABLE} -m pybind11 --cmakedir OUTPUT_VARIABLE pybind11_hint
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  find_package(pybind11 2.10 CONFIG QUIET HINTS ${pybind11_hint})
endif()

if(pybind11_FOUND)
  find_package(fmt REQUIRED)
  file(GLOB sources CONFIGURE_DEPENDS bindings/*.cpp)
  pybind11_add_module(darkshower_python MODULE NO_EXTRAS ${sources})
  set_target_properties(darkshower_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
                                                     INSTALL_RPATH_USE_LINK_PATH ON)
  target_link_libraries(darkshower_python PRIVATE darkshower::darkshower fmt::fmt)
  # No loop of the bindings sets a run's speed, and they compile in half the time.
  target_compile_options(darkshower_python PRIVATE $<$<CONFIG:Release>:-O1>)
  # Other modules in the process may have their own copies of our libraries.
  target_link_options(darkshower_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL,--gc-sections>)
  darkshower_warnings(darkshower_python)
  compile_in_batches(darkshower_python)
  add_dependencies(product darkshower_python)
elseif(DARKSHOWER_PYTHON_MODULE)
  set(level STATUS)
  if(DARKSHOWER_PYTHON_MODULE STREQUAL REQUIRED)
    set(level FATAL_ERROR)
  endif()
  message(${level} "The Python module is left out. It needs Python 3.10 with its headers and NumPy, and pybind11 2.10.")
endif()

include(InstallPackage.cmake)
