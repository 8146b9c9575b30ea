theory: {nc: 3, nf: 12, confinement_scale: 1}
coupling: {lambda: 100}
shower: {model: nll}
hadrons: {pion_mass: 4.8, rho_mass: 6}
process: {energy: 100}
run: {events: 40, uncertainty: true}
analysis: {observables: [n_hadrons, c_parameter]}
