# How much a result owes to the shower: a QCD-like and a conformal-window theory, each with both models.
#   darkshower scan config/both_showers.yaml --out results/both_showers
theory:
  nc: 3
  confinement_scale: 1 GeV
process:
  type: qq
  energy: 1 TeV
scan:
  cases:
    QL: {theory.nf: 3}
    CW: {theory.nf: 12, coupling.lambda: 100 GeV}
  grid:
    shower.model: [dipole, nll]    # nll also switches on the CMW coupling, unless shower.cmw is set.
