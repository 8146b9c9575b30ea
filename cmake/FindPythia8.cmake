# Pythia ships no CMake package. Gives Pythia8::Pythia8, and its data folder as Pythia8_XMLDOC. It looks in the prefix
# that the environment's PYTHIA8 names, in Pythia8_ROOT and CMAKE_PREFIX_PATH, and then asks a pythia8-config on the PATH
# or in the active conda environment.
if(DEFINED ENV{PYTHIA8})
  find_program(Pythia8_CONFIG pythia8-config PATHS $ENV{PYTHIA8}/bin NO_DEFAULT_PATH)
  find_path(Pythia8_INCLUDE_DIR Pythia8/Pythia.h PATHS $ENV{PYTHIA8}/include NO_DEFAULT_PATH)
endif()
find_program(Pythia8_CONFIG pythia8-config PATHS ENV CONDA_PREFIX PATH_SUFFIXES bin)
if(Pythia8_CONFIG)
  foreach(question includedir libdir cxxflags xmldoc)
    execute_process(COMMAND ${Pythia8_CONFIG} --${question} OUTPUT_VARIABLE pythia_${question} ERROR_QUIET
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
  endforeach()
endif()
include(${CMAKE_CURRENT_LIST_DIR}/DarkshowerSearch.cmake)
darkshower_find_header(Pythia8 Pythia8/Pythia.h ${pythia_includedir})
if(Pythia8_INCLUDE_DIR STREQUAL "${pythia_includedir}")
  find_library(Pythia8_LIBRARY pythia8 PATHS ${pythia_libdir} NO_DEFAULT_PATH)
  set(Pythia8_XMLDOC ${pythia_xmldoc})
endif()
darkshower_find_library(Pythia8 pythia8)
if(Pythia8_INCLUDE_DIR)
  file(STRINGS ${Pythia8_INCLUDE_DIR}/Pythia8/Pythia.h Pythia8_VERSION REGEX "^#define PYTHIA_VERSION ")
  string(REGEX MATCH "[0-9]+\\.[0-9]+" Pythia8_VERSION "${Pythia8_VERSION}")
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Pythia8 REQUIRED_VARS Pythia8_LIBRARY Pythia8_INCLUDE_DIR VERSION_VAR Pythia8_VERSION
  REASON_FAILURE_MESSAGE "Only the Pythia plugin needs it: set PYTHIA8 to its prefix, or use './run conda build'.")
if(Pythia8_FOUND AND NOT TARGET Pythia8::Pythia8)
  # Its prefix may hold other versions of our libraries, as conda's does, whose headers must not hide the system's.
  set(pythia_headers ${CMAKE_BINARY_DIR}/pythia8_headers)
  file(MAKE_DIRECTORY ${pythia_headers})
  foreach(folder Pythia8 Pythia8Plugins)
    file(CREATE_LINK ${Pythia8_INCLUDE_DIR}/${folder} ${pythia_headers}/${folder} SYMBOLIC)
  endforeach()
  find_package(Threads REQUIRED)
  add_library(Pythia8::Pythia8 INTERFACE IMPORTED)
  target_include_directories(Pythia8::Pythia8 INTERFACE ${pythia_headers})
  # As flags, since CMake warns of each library that both this folder and the system have.
  cmake_path(GET Pythia8_LIBRARY PARENT_PATH pythia_folder)
  target_link_libraries(Pythia8::Pythia8 INTERFACE "-Wl,-rpath,${pythia_folder},${Pythia8_LIBRARY}" Threads::Threads
                        ${CMAKE_DL_LIBS})
  if(pythia_cxxflags MATCHES -DGZIP)
    find_package(ZLIB REQUIRED)
    target_compile_definitions(Pythia8::Pythia8 INTERFACE GZIP)
    target_link_libraries(Pythia8::Pythia8 INTERFACE ZLIB::ZLIB)
  endif()
  # A Pythia from conda needs the newer C++ library that lies beside it.
  if(EXISTS ${pythia_folder}/libstdc++.so.6)
    target_link_libraries(Pythia8::Pythia8 INTERFACE "-Wl,${pythia_folder}/libstdc++.so.6")
  endif()
endif()
