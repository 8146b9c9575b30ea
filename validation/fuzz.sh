#!/usr/bin/env bash
# Runs libFuzzer on each parser, with AddressSanitizer and UndefinedBehaviorSanitizer. Findings go to build-fuzz/.
# usage: validation/fuzz.sh [SECONDS [PARSER...]], after ./run build
set -euo pipefail
cd "$(dirname "$0")/.."
seconds=${1:-600}
parsers=("${@:2}")
[ ${#parsers[@]} -gt 0 ] || parsers=(run_file table card spectrum les_houches hepmc result)

./run install-packages clang libclang-rt-dev
cmake -S . -B build-fuzz -DCMAKE_CXX_COMPILER=clang++ -DDARKSHOWER_FUZZ=ON -DDARKSHOWER_SANITIZE=address,undefined \
  -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O1 --log-level=WARNING
cmake --build build-fuzz --parallel "$(nproc)" --target fuzz_parsers

corpus=build-fuzz/corpus
mkdir -p $corpus/{run_file,table,card,spectrum,les_houches,hepmc,result}
cp config/*.yaml $corpus/run_file
cp config/*.csv tests/faults/*.csv $corpus/table
cp validation/reference/{showers,hadrons}/*.cmnd validation/fuzz_seeds/*.txt tests/faults/*.{cmnd,txt} $corpus/card
cp tests/faults/{*.slha,header_mass.lhe} $corpus/spectrum
cp config/*.lhe validation/fuzz_seeds/*.lhe tests/faults/*.lhe $corpus/les_houches
cp validation/fuzz_seeds/*.hepmc tests/faults/*.hepmc? $corpus/hepmc
build/darkshower generate config/qcd_like.yaml --events 2 --set process.energy=8 --out $corpus/result --force \
  --set 'analysis.observables=[n_quarks, lund_plane]' --hepmc $corpus/hepmc/generated.hepmc

printf '%s\n' "${parsers[@]}" | xargs -P "$(nproc)" -I {} sh -c \
  "PARSER={} build-fuzz/validation/fuzz_parsers $corpus/{} -max_total_time=$seconds -timeout=25 -max_len=8192 \
     -artifact_prefix=build-fuzz/{}- >build-fuzz/{}.log 2>&1; status=\$?; echo {}: \$(tail -n 1 build-fuzz/{}.log); exit \$status"
