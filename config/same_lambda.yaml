# QL against CW at the same Lambda, as a generator that takes only Lambda would set them up. Lambda is a pole in one
# theory and a crossover in the other, so the CW shower goes on far below it, down to its quark mass.
#   darkshower scan config/same_lambda.yaml --out results/same_lambda
theory: {nc: 3, quark_mass: 1 GeV}
coupling: {lambda: 10 GeV}
process: {type: qq, energy: 1 TeV}
run: {events: 20000}
scan:
  cases:
    QL: {theory.nf: 3}
    CW: {theory.nf: 12}
