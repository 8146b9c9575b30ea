#!/usr/bin/env bash
# Runs the commands of a walk-through in the working folder, as a reader would paste them, and stops at one that fails.
# usage: walk_through.sh PAGE [--with-pythia]
set -euo pipefail

commands=$(awk -v with_pythia="${2:-}" '
  /^<!-- needs Pythia -->$/ { skipped = with_pythia != "--with-pythia" }
  /^```$/ && inside { inside = skipped = 0 }
  inside && !skipped { print }
  /^```sh$/ { inside = 1 }' "$1")
[ -n "$commands" ]
bash -euo pipefail -c "$commands"
