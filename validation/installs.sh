#!/usr/bin/env bash
# Installs the last commit in each of these ways into a fresh environment, and there compares a QL with a CW theory, from
# Python and from the command. It needs micromamba, and root for the .deb, which it removes again.
# usage: validation/installs.sh [wheel|git|conda|deb...]
# shellcheck disable=SC2317  # The ways are called by name.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=cmake/conda.sh
. cmake/conda.sh

root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git clone --quiet . "$scratch/clone"
unset PYTHONPATH DARKSHOWER_PYTHON
leave_environment

create() { micromamba create --yes --quiet --override-channels --channel conda-forge --prefix "$@"; }

# use PREFIX: the clone is out of the way, and the environment is not even active.
use() (
  mv "$scratch/clone" "$scratch/hidden"
  trap 'mv "$scratch/hidden" "$scratch/clone"' EXIT
  cd "$(mktemp -d -p "$scratch")"
  DARKSHOWER_PYTHON=$1/bin/python3 "$root/validation/walk_through.sh" "$1/share/doc/darkshower/docs/tutorial-python.md"
  grep -q leading_share comparison/index.html
  config=$("$1/bin/darkshower" --data-dir)/config
  "$1/bin/darkshower" scan "$config/same_lambda.yaml" --events 2000 --out scan
  grep -q CW scan/index.html
  [ "$1" != /usr ] || exit 0
  "$1/bin/darkshower" generate "$config/emerging_jets.yaml" --events 10 --out collisions
  "$1/bin/python3" -c "import darkshower as ds
assert ds.generate('$config/emerging_jets.yaml', changes={'run.events': 10}) == ds.load('collisions')"
)

# in_fresh_environment COMMAND...: that of environment.yml, which has the libraries.
in_fresh_environment() (
  rm -rf "$scratch/environment"
  make_environment "$root/environment.yml" "$scratch/environment"
  enter_environment "$scratch/environment"
  cd "$scratch"
  "$@"
)

build_and_install_wheel() {
  python -m pip wheel --quiet --no-index --no-build-isolation --no-deps ./clone
  python -m pip install --no-index darkshower-*.whl
}

way_wheel() {
  in_fresh_environment build_and_install_wheel
  use "$scratch/environment"
}

way_git() {
  in_fresh_environment python -m pip install --no-index --no-build-isolation "git+file://$scratch/clone"
  use "$scratch/environment"
}

way_conda() {
  create "$scratch/tools" rattler-build
  "$scratch/tools/bin/rattler-build" build --recipe "$scratch/clone/recipe" --channel conda-forge \
    --output-dir "$scratch/channel"
  create "$scratch/conda" --channel "$scratch/channel" darkshower
  use "$scratch/conda"
}

way_deb() {
  "$scratch/clone/run" package -DBUILD_TESTING=OFF
  apt-get install -y -qq "$scratch"/clone/build/darkshower_*.deb
  trap 'apt-get remove -y -qq darkshower; rm -rf "$scratch"' EXIT
  use /usr
}

[ $# -gt 0 ] || set -- wheel git conda deb
for way in "$@"; do
  "way_$way"
  echo "The $way installation works."
done
