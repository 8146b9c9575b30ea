# Three theories within 6% of their fixed point at 500 GeV. Each has a twin with one-loop running, and so no fixed
# point, but the same flavours, alpha at 500 GeV, cutoff and hadrons. docs/study.md discusses it.
#   darkshower scan config/fixed_points.yaml --reference 'twin 12' --out results/fixed_points
theory: {nc: 3}
coupling: {at_scale: 500 GeV}
# In each theory, the quark mass and the confinement scale add up to 7.6 GeV. That is the pole of the first twin, so it
# allows no lighter hadrons. Nearer to that pole than this cutoff, its CMW coupling would be negative.
shower: {model: nll, cutoff: 9.5 GeV}
hadrons: {pion_mass: 15 GeV, rho_mass: 17.9 GeV, constituent_mass: 7.6 GeV}
process: {type: qq}
run: {events: 100000, uncertainty: true}
analysis: {observables: [c_parameter, ln_y23, jet_girth], jets: {count: 2}}
scan:
  cases:
    lattice 12:
      theory: {nf: 12, quark_mass: 4.84 GeV}
      coupling: {backend: fixed_point, alpha_star: 0.532, gamma: 0.102, alpha: 0.5}      # As in lattice.yaml.
      run.seed: 1
    twin 12: {theory.nf: 12, coupling: {backend: one_loop, alpha: 0.5}, run.seed: 2}
    two-loop 13: {theory: {nf: 13, quark_mass: 5.03 GeV}, coupling.alpha: 0.44, run.seed: 3}
    twin 13: {theory: {nf: 13, quark_mass: 4.35 GeV}, coupling: {backend: one_loop, alpha: 0.44}, run.seed: 4}
    two-loop 14: {theory: {nf: 14, quark_mass: 6.08 GeV}, coupling.alpha: 0.262, run.seed: 5}
    twin 14: {theory: {nf: 14, quark_mass: 6.23 GeV}, coupling: {backend: one_loop, alpha: 0.262}, run.seed: 6}
  grid:
    process.energy: [1 TeV, 4 TeV]
