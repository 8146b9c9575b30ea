# A coupling of your own, from a table. A table has no confinement scale, so the cutoff is given.
#   darkshower generate config/own_coupling.yaml --out results/own_coupling
theory: {nc: 3, nf: 8}
coupling: {backend: table, file: walking_coupling.csv}    # Relative to this file.
shower: {cutoff: 1 GeV}
process: {type: qq, energy: 1 TeV}
