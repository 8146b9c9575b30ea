# The folders beside this file are results in format 1. Every later release must open them, so never regenerate them.
theory: {nc: 3, nf: 12, quark_mass: 2}
coupling: {lambda: 100}
run: {events: 6}
analysis:
  observables: [n_partons, jet_mass, lund_plane]
  binning: {jet_mass: [0, 5, 10, 30], lund_plane: {from: 0, to: 4, bins: 2}}
output: {event_table: true}
scan:
  cases: {CW: {}}
  grid: {process.energy: [30, 3.5]}
