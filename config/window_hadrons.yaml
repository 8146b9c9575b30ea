# A theory in the conformal window whose events end in dark mesons. docs/hadrons.md has the model.
#   darkshower generate config/window_hadrons.yaml --out results/window_hadrons --hepmc events.hepmc
theory:
  nc: 3
  nf: 12
  confinement_scale: 1 GeV     # This makes the quark mass 1.43 GeV. Strings need it under twice the confinement scale.
coupling:
  lambda: 100 GeV
hadrons:
  pion_mass: 4.8 GeV           # The spectrum is your choice (docs/hadrons.md). This is about twice the constituent mass,
  rho_mass: 6 GeV              # which is the quark mass plus the confinement scale.
process:
  type: qq
  energy: 1 TeV
run:
  label: CW hadrons
  events: 20000
output:
  quark_code_offset: 4910100   # Keeps the quarks of flavours 11 and 12 off the mesons' codes in HepMC3.
