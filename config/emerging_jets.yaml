# Emerging jets in the conformal window: a pair of heavy X, each of which decays to a quark and a dark quark. The dark
# mesons fly for centimetres, and then decay to quarks. It needs Pythia, and no card. docs/collisions.md explains it.
#   darkshower generate config/emerging_jets.yaml --out results/emerging --hepmc results/emerging/events.hepmc
process:
  type: pythia
  lines:                               # Pythia's settings, in this order
    Beams:eCM: 13.6 TeV
    HiddenValley:gg2DvDvbar: on        # p p -> X Xbar
    HiddenValley:qqbar2DvDvbar: on
    HiddenValley:Ngauge: 3             # The cross section grows with the number of dark colours: keep it at theory.nc.
    HiddenValley:spinFv: 0             # X is a scalar.
    4900001:m0: 1.5 TeV
    4900001:mWidth: 10 GeV
theory: {nc: 3, nf: 12, quark_mass: 3 GeV}
coupling: {alpha: 0.4, at_scale: 750 GeV}
hadrons: {pion_mass: 10 GeV, rho_mass: 25 GeV}   # A rho this heavy decays to two dark pions, at once.
decays:
  r_inv: 0                             # Every pion decays visibly,
  lifetime: 5 mm                       # with this c tau.
run: {events: 1000}
analysis:
  # These jets hold all visible particles, wherever they start. For tracks and vertices, give the events to a detector
  # simulation.
  jets: {algorithm: antikt, radius: 0.4, min_pt: 100 GeV, max_rapidity: 2, leading: 4}
  observables: [ht, missing_pt, n_jets, n_hadrons, jet_pt, jet_constituents]
  select:
    n_jets: {min: 4}
    ht: {min: 1.2 TeV}
