# Anti-kt jets with cuts as at the LHC, chosen observables and bins, and tables for training a classifier.
#   darkshower generate config/lhc_jets.yaml --out results/lhc_jets
theory: {nc: 3, nf: 12, quark_mass: 2 GeV}
coupling: {lambda: 50 GeV}
process: {type: qq, energy: 2 TeV}
run: {events: 10000}
analysis:
  jets: {algorithm: antikt, radius: 0.8, min_pt: 200 GeV, max_rapidity: 2.4, leading: 2}
  observables: [n_jets, jet_pt, jet_mass, jet_constituents, jet_ptd, jet_d2, jet_tau21, soft_drop_mass, lund_plane]
  binning:
    jet_pt: {from: 200, to: 1000, bins: 16}
    jet_mass: [0, 10, 20, 40, 80, 160, 320, 640]
output: {event_table: true, jet_table: true}
