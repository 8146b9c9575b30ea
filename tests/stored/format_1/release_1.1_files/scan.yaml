theory: {nc: 3, nf: 8, confinement_scale: 1}
hadrons: {pion_mass: 3, rho_mass: 4}
process: {energy: 40}
run: {events: 5}
output: {event_table: true}
analysis: {observables: [c_parameter]}
scan: {cases: {QL: {}}}
