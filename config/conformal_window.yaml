# A theory in the conformal window: alpha nears its fixed point under Lambda, until the quark mass lets it confine.
#   darkshower generate config/conformal_window.yaml --out results/conformal_window
theory:
  nc: 3
  nf: 12
  confinement_scale: 1 GeV     # With the coupling given, this sets the quark mass.
coupling:
  backend: exact
  lambda: 100 GeV              # The crossover from logarithmic running to the fixed point.
process:
  type: qq
  energy: 1 TeV
run:
  label: CW
  events: 20000
