# The conda package, with the command, the Python package, the C++ library and the Pythia plugin:
#   rattler-build build --recipe recipe --channel conda-forge --output-dir ~/darkshower-channel
package:
  name: darkshower
  version: 1.2.0

source:
  path: ..

build:
  # The default here is make, on one core.
  script: CMAKE_GENERATOR=Ninja python -m pip install . --no-build-isolation --no-deps --verbose

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('cxx') }}
    - cmake
    - ninja
  host:
    - cli11
    - fastjet-cxx-devel
    - fmt
    - hdf5 * nompi*
    - hepmc3
    - libboost-headers
    - libhwy
    - libiconv
    - nlohmann_json
    - pip
    - pybind11
    - pythia8 8.312.*
    - python 3.12.*
    - scikit-build-core
    - yaml-cpp
    - zlib
  run:
    - matplotlib-base
    - numpy
    - pythia8 8.312.*
    - python

tests:
  - script:
      - darkshower generate "$(darkshower --data-dir)/config/emerging_jets.yaml" --events 5 --out collisions
      - python -c "import darkshower; print(darkshower.load('collisions'))"

about:
  summary: Parton showers for dark sectors, with the exact two-loop coupling
  license: GPL-3.0-or-later
  license_file: LICENSE
