theory: {nc: 3, nf: 8, confinement_scale: 1}
hadrons: {pion_mass: 3, rho_mass: 4}
process: {energy: 40}
run: {events: 12, uncertainty: [scale_up, hadrons]}
output: {event_table: true, jet_table: true, particle_table: true}
analysis: {observables: [n_hadrons, jet_mass]}
