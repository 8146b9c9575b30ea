theory: {nc: 3, nf: 1, quark_mass: 100}
coupling: {backend: fixed, alpha: 0.3}
shower: {cutoff: 1, gluon_splitting: false, matrix_element: true, mass_effects: true}
process: {type: qq, spin: 0, energy: 1000}
