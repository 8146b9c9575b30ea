#!/usr/bin/env bash
# Makes the .deb, unpacks it into a scratch folder and uses it from there: a run, a scan, a report, the walk-throughs,
# the examples, and the programs of earlier releases. With --system it is installed with apt instead, as root, and
# removed again.
set -euo pipefail
cd "$(dirname "$0")/.."

root=$PWD
build=$(realpath "${DARKSHOWER_BUILD:-build}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cpack --config "$build/CPackConfig.cmake" -B "$scratch"
package=$(echo "$scratch"/darkshower_*.deb)
depends=$(dpkg-deb --field "$package" Depends)
[[ $depends == *libfastjet* && $depends == *libhepmc3* && $depends == *python3-matplotlib* && $depends == *python3-numpy* ]]

if [ "${1:-}" = --system ]; then
  prefix=/usr
  trap 'apt-get remove -y -qq darkshower; rm -rf "$scratch"' EXIT
  apt-get install -y -qq "$package"
else
  prefix=$scratch/root/usr
  dpkg-deb --extract "$package" "$scratch/root"
fi

cd "$scratch"
shared=$prefix/share/darkshower
quick=(--events 300 --set 'analysis.observables=[n_partons, jet_mass]')
"$prefix/bin/darkshower" generate "$shared/config/conformal_window.yaml" --out run "${quick[@]}"
"$prefix/bin/darkshower" scan "$shared/config/same_lambda.yaml" --out scan "${quick[@]}"
"$prefix/bin/darkshower" report run scan --out report
grep -q 'scan: CW' report/index.html

DARKSHOWER_INSTALLED=$prefix DARKSHOWER_BUILD=$build /usr/bin/python3 -B -m pytest -q -p no:cacheprovider \
  "$root/tests/commands/test_walk_throughs.py"
"$prefix/bin/darkshower" schema | cmp - "$shared/darkshower.schema.json"
"$prefix/bin/darkshower" completion | cmp - "$prefix/share/bash-completion/completions/darkshower"

cmake -S "$shared/examples" -B downstream -DCMAKE_PREFIX_PATH="$prefix" --log-level=WARNING
cmake --build downstream --parallel "$(nproc)"
downstream/03_run_file "$shared/config/qcd_like.yaml" downstream/run | grep '20000 events'

cmake -S "$root/tests/released" -B released -DCMAKE_PREFIX_PATH="$prefix" --log-level=WARNING
cmake --build released --parallel "$(nproc)"
ctest --test-dir released --output-on-failure --no-tests=ignore
released/1.0/examples/01_shower | grep 'total energy 100'
released/1.0/examples/02_own_coupling | grep '^jet_mass'
released/1.0/examples/03_run_file "$shared/config/qcd_like.yaml" released/run | grep '20000 events'
released/1.1/examples/04_hadrons | grep 'total energy 100'
released/1.2/examples/05_in_memory | grep '^window,c_parameter,0.4'
echo "The package works."
