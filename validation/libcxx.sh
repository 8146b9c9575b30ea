#!/usr/bin/env bash
# Compiles the library and the program with clang 19, libc++ and no Linux-only call, which is as near to a Mac as Debian
# gets. Debian's FastJet, HepMC3 and yaml-cpp link only with libstdc++, so it runs the tests that call none of them.
set -euo pipefail
cd "$(dirname "$0")/.."

./run install-packages clang-19 libc++-19-dev libc++abi-19-dev ninja-build
cmake -S . -B build-libcxx -G Ninja --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++-19 -DDARKSHOWER_POSIX_ONLY=ON \
  -DCMAKE_CXX_FLAGS='-stdlib=libc++ -DFMT_HEADER_ONLY' -DCMAKE_CXX_FLAGS_RELEASE=-O1 -DDARKSHOWER_WERROR=ON
objects=()
for source in apps/*.cpp; do objects+=("apps/CMakeFiles/darkshower.dir/${source#apps/}.o"); done
cmake --build build-libcxx --parallel "$(nproc)" --target core_tests "${objects[@]}"
build-libcxx/tests/core_tests
