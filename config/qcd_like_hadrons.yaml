# A QCD-like theory whose events end in dark mesons. docs/hadrons.md has the model.
#   darkshower generate config/qcd_like_hadrons.yaml --out results/qcd_like_hadrons --lhe mesons.lhe
theory:
  nc: 3
  nf: 3
  confinement_scale: 1 GeV
hadrons:
  pion_mass: 2 GeV             # These two switch hadrons on. The spectrum is your choice: nothing here predicts it.
  rho_mass: [3.2, 3]           # One mass, or [diagonal, off-diagonal].
  vector_probability: 0.75     # The default, from counting spin states. Lower it for a rho far heavier than the pion.
  tune: constituent            # The default, Pythia 8.312's string. scaled_qcd is that of 8.313 and later.
process:
  type: qq
  energy: 1 TeV
  cross_section: 0.01          # In pb, for the event files.
run:
  label: QL hadrons
  events: 20000
