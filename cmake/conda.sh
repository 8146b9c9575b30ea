# shellcheck shell=bash
# What ./run knows of conda: making an environment, entering it, and leaving one that cannot build darkshower.

conda_tool() {
  local tool
  # Where they are shell functions, these variables name the programs.
  for tool in micromamba "${MAMBA_EXE:-}" mamba "${CONDA_EXE:-}" conda; do
    command -v "$tool" && return
  done
  echo "There is no micromamba, mamba or conda on the PATH (one of them makes the environment): install one." >&2
  return 1
}

# make_environment FILE PREFIX: makes it, or updates it if the file has changed.
make_environment() {
  local tool action=(create) made_from=$2/conda-meta/made-from.yml
  ! cmp -s "$1" "$made_from" || return 0
  tool=$(conda_tool)
  [ ! -f "$2/conda-meta/history" ] || action=(update --prune)
  echo "Installing the packages of $1 into $2" >&2
  CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true "$tool" env "${action[@]}" --quiet --prefix "$2" --file "$1"
  cp "$1" "$made_from"
}

# Takes the active environment out of the PATH, with its compilers. Even a bare one has libraries, such as fmt, that
# CMake would prefer to the system's.
leave_environment() {
  [ -n "${CONDA_PREFIX:-}" ] || return 0
  local name folder folders kept=
  IFS=: read -r -a folders <<<"$PATH"
  for folder in "${folders[@]}"; do
    [[ $folder == "$CONDA_PREFIX"/* ]] || kept+=${kept:+:}$folder
  done
  for name in CC CXX CFLAGS CXXFLAGS CPPFLAGS LDFLAGS CMAKE_PREFIX_PATH; do
    [[ ${!name:-} != *"$CONDA_PREFIX"* && ${!name:-} != *-conda-* ]] || unset "$name"
  done
  PATH=$kept
  unset CONDA_PREFIX
}

# What 'conda activate' does, which needs a prepared shell; and 'conda run' would hold back the output.
enter_environment() {
  local script
  leave_environment
  export CONDA_PREFIX=$1 PATH=$1/bin:$PATH
  set +eu
  for script in "$1"/etc/conda/activate.d/*.sh; do
    # shellcheck source=/dev/null
    [ ! -f "$script" ] || . "$script"
  done
  set -eu
}

# Prints the packages that the build needs and the active environment lacks.
lacking_packages() {
  local pair
  for pair in cxx-compiler:bin/c++ c-compiler:bin/cc cmake:bin/cmake cli11:include/CLI fmt:include/fmt \
    fastjet-cxx-devel:include/fastjet/ClusterSequence.hh hepmc3:include/HepMC3 libboost-headers:include/boost \
    libhwy:include/hwy nlohmann_json:include/nlohmann yaml-cpp:include/yaml-cpp zlib:include/zlib.h; do
    [ -e "$CONDA_PREFIX/${pair#*:}" ] || printf ' %s' "${pair%:*}"
  done
}

# Prints the versions of the compilers and libraries in the active environment.
build_versions() {
  (cd "$CONDA_PREFIX/conda-meta" && printf '%s\n' *.json) |
    grep -E -e '^(gxx|clangxx|cli11|doctest|fastjet|fmt|hdf5|hepmc3|libboost|libhwy|nlohmann_json)' \
      -e '^(pybind11|pythia8|python-3|yaml-cpp|zlib)' || true
}
