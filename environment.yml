# All that darkshower and its tests need. './run conda TASK' makes this environment and runs the task in it.
name: darkshower
channels:
  - conda-forge
  - nodefaults
dependencies:
  # The build
  - c-compiler
  - cxx-compiler
  - cmake
  - make
  - cli11
  - fastjet-cxx-devel
  - fmt
  - hdf5=*=nompi*
  - hepmc3
  - libboost-headers
  - libhwy
  - libiconv
  - nlohmann_json
  - yaml-cpp
  - zlib
  # Reports and the Python package
  - python=3.12
  - matplotlib-base
  - numpy
  - pybind11
  # pip install --no-build-isolation
  - ninja
  - pip
  - scikit-build-core
  # The tests
  - awkward
  - doctest
  - h5py
  - jsonschema
  - mypy
  - pandas
  - pytest
  - pyyaml
  - scikit-learn
  - scipy
  - uhi
  - vector
  # Pythia, for the plugin, and programs that read darkshower's output.
  # Delphes is in environment-delphes.yml.
  - pythia8=8.312
  - rivet=4
  - yoda=2
