# How the C parameter changes with the energy, with and without a fixed point. docs/slopes.md discusses it.
#   darkshower scan config/two_energies.yaml --out results/two_energies
theory: {nc: 3, nf: 12}
coupling: {alpha: 0.39, at_scale: 500 GeV}
shower: {model: nll, cutoff: 2.9 GeV}
hadrons: {pion_mass: 4.8 GeV, rho_mass: 6 GeV, constituent_mass: 2.4 GeV}
process: {type: qq}
run: {events: 20000, uncertainty: true}
analysis: {observables: [c_parameter]}
scan:
  cases:
    two loops: {theory.quark_mass: 1.46 GeV}
    one loop: {coupling.backend: one_loop}
  grid:
    process.energy: [1 TeV, 4 TeV]
