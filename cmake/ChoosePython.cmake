# Sets DARKSHOWER_PYTHON to the Python for which the package is built, and which runs the tests. The first python3 on
# the PATH need not be the one with the system's packages.
set(darkshower_test_modules h5py jsonschema matplotlib mypy numpy pandas pytest scipy sklearn yaml)

if(Python_EXECUTABLE)
  set(DARKSHOWER_PYTHON ${Python_EXECUTABLE} CACHE FILEPATH "The Python of the package and the tests" FORCE)
elseif(NOT "$ENV{DARKSHOWER_PYTHON}" STREQUAL "")
  get_filename_component(named_python "$ENV{DARKSHOWER_PYTHON}" PROGRAM)
  set(DARKSHOWER_PYTHON "${named_python}" CACHE FILEPATH "The Python of the package and the tests" FORCE)
endif()

find_program(first_python python3)
set(probe "import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))")
foreach(modules "${darkshower_test_modules}" numpy)
  foreach(candidate ${first_python} /usr/bin/python3)
    if(NOT DARKSHOWER_PYTHON)
      execute_process(COMMAND ${candidate} -c "${probe}" ${modules} RESULT_VARIABLE lacking ERROR_QUIET)
      if(NOT lacking)
        set(DARKSHOWER_PYTHON ${candidate} CACHE FILEPATH "The Python of the package and the tests" FORCE)
      endif()
    endif()
  endforeach()
endforeach()
