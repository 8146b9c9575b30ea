# QL against CW at the same alpha at the hard scale. The first emissions are alike, and the running does the rest.
# One cutoff serves both: it lies above the QL pole, and the massless CW theory has none.
#   darkshower scan config/same_alpha.yaml --out results/same_alpha
theory: {nc: 3}
coupling: {alpha: 0.1, at_scale: 500 GeV}    # The shower starts at half the energy.
shower: {cutoff: 1.5 GeV}
process: {type: qq, energy: 1 TeV}
run: {events: 20000}
scan:
  cases:
    QL: {theory.nf: 3}
    CW: {theory.nf: 12}
