#!/usr/bin/env bash
# Compiles the library and the program with clang 19, libc++ and no Linux-only call, which is as near to a Mac as Debian
# gets. Debian's FastJet, HepMC3 and yaml-cpp link only with libstdc++, so it runs the tests that call none of them.
set -euo pipefail
cd "$(dirname "$0")/.."

./run install-packages clang-19 libc++-19-dev libc++abi-19-dev ninja-build
cmake -S . -B build-libcxx -G Ninja --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++-19 -DDARKSHOWER_POSIX_ONLY=ON \
  -DCMAKE_CXX_FLAGS='-stdlib=libc++ -DFMT_HEADER_ONLY' -DCMAKE_CXX_FLAGS_RELEASE=-O1 -DDARKSHOWER_WERROR=ON \
  -DDARKSHOWER_BATCHES=none -DDARKSHOWER_PYTHON_TESTS=OFF
# compile PATTERN [TARGET...]: the objects whose paths match. Each file is compiled alone, which shows a missing include.
compile() {
  ninja -C build-libcxx -t targets all | grep -oE "^$1.*\.cpp\.o" | xargs ninja -C build-libcxx -j "$(nproc)" "${@:2}"
}
compile 'lib/.*/darkshower/(base|coupling|shower|hadrons)/'
# The rest runs little or not at all, and takes half the time unoptimised.
CCC_OVERRIDE_OPTIONS='#O0' compile apps/ core_tests
build-libcxx/tests/core_tests
