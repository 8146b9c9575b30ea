# Twenty theories with their bands, on the collisions of one card.
process:
  type: pythia
  card: [../searches/dark.cmnd, ../searches/bifundamental.cmnd]
  lines: {PartonLevel:MPI: on}
theory: {nc: 3}
decays: {r_inv: 0.75}    # As in the card, so that an event has about as many particles as Pythia's own.
run: {events: 500, uncertainty: true}
analysis:
  jets: {algorithm: antikt, radius: 0.4, min_pt: 100 GeV, max_rapidity: 2.4, leading: 4}
  observables: [missing_pt, ht, mt, rt, min_dphi, invisible_fraction, n_jets, n_hadrons, jet_mass, jet_girth]
scan:
  cases:
    QL4: {theory.nf: 4, theory.quark_mass: 5 GeV}
    QL6: {theory.nf: 6, theory.quark_mass: 5 GeV}
    CW10: {theory.nf: 10, coupling: {alpha: 0.35, at_scale: 1 TeV}}
    CW12: {theory.nf: 12, coupling: {alpha: 0.5, at_scale: 1 TeV}}
  grid: {theory.confinement_scale: [3 GeV, 3.5 GeV, 4 GeV, 4.5 GeV, 5 GeV]}
