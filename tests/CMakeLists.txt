find_package(doctest REQUIRED)
find_package(Boost REQUIRED)
find_package(FastJet REQUIRED)
find_package(HepMC3 REQUIRED)
find_package(hwy REQUIRED)

function(add_unit_tests target)
  file(GLOB sources CONFIGURE_DEPENDS main.cpp ${ARGN})
  list(FILTER sources EXCLUDE REGEX /tests/readers/[^/]*$)
  add_executable(${target} ${sources})
  target_include_directories(${target} PRIVATE .)
  target_link_libraries(${target} PRIVATE darkshower::darkshower doctest::doctest Boost::headers HepMC3::HepMC3)
  target_compile_definitions(${target} PRIVATE REFERENCE_FOLDER="${PROJECT_SOURCE_DIR}/validation/reference")
  # Tests compile in half the time, and the library that they call stays optimised.
  target_compile_options(${target} PRIVATE -O1)
  compile_in_batches(${target} ALONE tests/main.cpp$)
endfunction()

# Those that call no FastJet, HepMC3 or yaml-cpp, and so link with another standard library than theirs.
if(DARKSHOWER_POSIX_ONLY)
  add_unit_tests(core_tests base/*.cpp coupling/*.cpp event/*.cpp shower/*.cpp hadrons/*.cpp
                 run/ordered_work_test.cpp)
endif()

add_unit_tests(unit_tests */*.cpp)
target_link_libraries(unit_tests PRIVATE FastJet::FastJet hwy::hwy)
foreach(folder base coupling event shower hadrons analysis formats run)
  add_test(NAME unit.${folder} COMMAND unit_tests --source-file=*/tests/${folder}/*)
  set_tests_properties(unit.${folder} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()

if(Pythia8_FOUND)
  add_executable(hook_tests main.cpp readers/hook_test.cpp released/1.2/pythia/hook.cpp)
  target_link_libraries(hook_tests PRIVATE darkshower::pythia doctest::doctest)
  target_compile_definitions(hook_tests PRIVATE REFERENCE_FOLDER="${PROJECT_SOURCE_DIR}/validation/reference"
                             CONFIG_FOLDER="${PROJECT_SOURCE_DIR}/config" PLUGIN="$<TARGET_FILE:darkshower_pythia>")
  target_compile_options(hook_tests PRIVATE -O0)
  add_test(NAME readers.hook COMMAND hook_tests)
  # conda's Pythia finds its data only through this.
  if(Pythia8_XMLDOC)
    set(pythia_data PYTHIA8DATA=${Pythia8_XMLDOC})
  endif()
  set_tests_properties(readers.hook PROPERTIES ENVIRONMENT "${pythia_data}")
  add_library(other_plugin MODULE readers/other_plugin.cpp)
  target_link_libraries(other_plugin PRIVATE Pythia8::Pythia8)
endif()

if(NOT DARKSHOWER_PYTHON_TESTS)
  message(STATUS "The command and physics tests are left out, as asked.")
  return()
endif()

set(python ${DARKSHOWER_PYTHON})
list(JOIN darkshower_test_modules ", " modules)
execute_process(COMMAND "${python}" -c "import ${modules}" RESULT_VARIABLE lacking ERROR_QUIET)
if(lacking)
  message(FATAL_ERROR "The command and physics tests need a Python that can import ${modules}. Install them, or point "
                      "DARKSHOWER_PYTHON at a Python that has them. To build without those tests, pass "
                      "-DDARKSHOWER_PYTHON_TESTS=OFF; without any, -DBUILD_TESTING=OFF.")
endif()

set(environment DARKSHOWER_BUILD=${PROJECT_BINARY_DIR} DARKSHOWER_SANITIZE=${DARKSHOWER_SANITIZE} ${pythia_data})
file(GLOB python_tests RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS commands/test_*.py readers/test_*.py)
if(TARGET darkshower_python)
  file(GLOB package_tests RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS python/test_*.py)
endif()
foreach(file ${python_tests} ${package_tests})
  string(REGEX REPLACE "/test_(.*).py$" ".\\1" name ${file})
  add_test(NAME ${name} COMMAND ${python} -B -m pytest -q -rs -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/${file})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}"
                                          SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in [^\n]*\n$")
endforeach()

set(checks references first_branching masses limits logarithms hadrons scalars heavy_parents correlators slopes)
if(Pythia8_FOUND)
  list(APPEND checks plugin collisions)
endif()
foreach(check ${checks})
  add_test(NAME physics.${check}
           COMMAND ${python} -B ${PROJECT_SOURCE_DIR}/validation/physics.py --only ${check} --events 10000
                   --build ${PROJECT_BINARY_DIR} --out ${CMAKE_CURRENT_BINARY_DIR}/physics/${check})
  set_tests_properties(physics.${check} PROPERTIES ENVIRONMENT "${pythia_data}")
endforeach()
