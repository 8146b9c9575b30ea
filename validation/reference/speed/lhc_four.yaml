# Four theories with their bands, on the collisions of one card.
process:
  type: pythia
  card: [../searches/dark.cmnd, ../searches/zprime.cmnd]
  lines: {PartonLevel:MPI: on}
theory: {nc: 3, confinement_scale: 5 GeV}
decays: {r_inv: 0.75}    # As in the card, so that an event has about as many particles as Pythia's own.
run: {events: 1000, uncertainty: true}
analysis:
  jets: {algorithm: antikt, radius: 0.8, min_pt: 200 GeV, max_rapidity: 2.4}
  observables: [missing_pt, ht, mt, rt, min_dphi, invisible_fraction, n_jets, n_hadrons, jet_mass, jet_girth]
scan:
  cases:
    QL4: {theory.nf: 4, theory.quark_mass: 5 GeV}
    QL6: {theory.nf: 6, theory.quark_mass: 5 GeV}
    CW10: {theory.nf: 10, coupling: {alpha: 0.35, at_scale: 1 TeV}}
    CW12: {theory.nf: 12, coupling: {alpha: 0.5, at_scale: 1 TeV}}
