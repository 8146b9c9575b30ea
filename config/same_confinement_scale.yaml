# QL against CW at the same confinement scale. The showers cover the same range, and the dark hadrons would weigh
# about the same, so this is the comparison for a search at a given hadron mass.
#   darkshower scan config/same_confinement_scale.yaml --out results/same_confinement_scale
theory: {nc: 3, confinement_scale: 1 GeV}
process: {type: qq, energy: 1 TeV}
run: {events: 20000}
scan:
  cases:
    QL: {theory.nf: 3}
    CW: {theory.nf: 12, coupling.lambda: 100 GeV}
  grid:
    process.energy: [250, 1000, 4000]
