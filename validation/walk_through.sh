#!/usr/bin/env bash
# Runs the commands of a walk-through in the working folder, as a reader would paste them, and stops at one that fails.
# Its Python blocks follow, as one script.
# usage: walk_through.sh PAGE [--with-pythia]
set -euo pipefail

page=$1 with_pythia=${2:-}
blocks() {
  awk -v opening='```'"$1" -v with_pythia="$with_pythia" '
    /^<!-- needs Pythia -->$/ { skipped = with_pythia != "--with-pythia" }
    /^```$/ && inside { inside = skipped = 0 }
    inside && !skipped { print }
    $0 == opening { inside = 1 }' "$page"
}
commands=$(blocks sh) script=$(blocks python)
[ -n "$commands$script" ]
bash -euo pipefail -c "$commands"
[ -z "$script" ] || "${DARKSHOWER_PYTHON:-python3}" -c "$script"
