#!/usr/bin/env bash
# Runs all tests under AddressSanitizer and UndefinedBehaviorSanitizer, with assertions on, and those that use threads
# under ThreadSanitizer.
set -euo pipefail
cd "$(dirname "$0")/.."

# test_with SANITIZERS FOLDER [CTEST_OPTION...]
test_with() {
  cmake -S . -B "$2" -DDARKSHOWER_SANITIZE="$1" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O1 \
    -DDARKSHOWER_BATCHES=all --log-level=WARNING
  cmake --build "$2" --parallel "$(nproc)"
  # GCC 12's runtimes can fail to start with a randomised address space. The first test fails if assertions are off.
  setarch --addr-no-randomize "$2/tests/unit_tests" --no-skip --test-case='*broken precondition'
  setarch --addr-no-randomize ctest --test-dir "$2" --output-on-failure --parallel "$(nproc)" "${@:3}"
}

# An exit status that no test expects.
export ASAN_OPTIONS=exitcode=66 UBSAN_OPTIONS=exitcode=66:print_stacktrace=1
export TSAN_OPTIONS="exitcode=66 suppressions='$PWD/validation/thread_suppressions.txt'"
test_with address,undefined build-address
test_with thread build-thread \
  --tests-regex 'unit.run|commands.(generate|event_files|models|hadrons|particle_table|extend|variation_files)|readers.shared'
