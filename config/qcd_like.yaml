# A QCD-like theory: three massless flavours, whose coupling has a pole at Lambda.
#   darkshower generate config/qcd_like.yaml --out results/qcd_like
theory:
  nc: 3
  nf: 3
  confinement_scale: 1 GeV     # With the coupling left open, this sets Lambda.
process:
  type: qq
  energy: 1 TeV                # The mass of the singlet that decays.
run:
  label: QL
  events: 20000
