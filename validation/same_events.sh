#!/usr/bin/env bash
# Checks that two builds write the same events for a seed, to the last digit: both showers, with and without hadrons,
# from a singlet and from Les Houches input.
# usage: same_events.sh PROGRAM PROGRAM
set -euo pipefail
programs=("$1" "$2")
config=$(dirname "$0")/../config
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# compare RUN_FILE [FLAG...]
compare() {
  local i
  for i in 0 1; do
    # The version of HepMC3 is in the first line.
    "${programs[i]}" generate "$config/$1" --seed 7 --no-analysis --out "$scratch/run$i" --force --hepmc - "${@:2}" \
      2>"$scratch/log" | grep -v '^HepMC::Version' >"$scratch/events$i" || { cat "$scratch/log" >&2 && exit 1; }
  done
  cmp "$scratch/events0" "$scratch/events1" || { echo "The events differ: $*" >&2 && exit 1; }
  echo "The same $(grep -c '^E ' "$scratch/events0") events: $*"
}

for model in dipole nll; do
  for file in qcd_like conformal_window qcd_like_hadrons window_hadrons; do
    compare $file.yaml --events 500 --set shower.model=$model
  done
  compare les_houches.yaml --set shower.model=$model
done
