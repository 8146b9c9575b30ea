theory: {nc: 3, nf: 1}
coupling: {backend: fixed, alpha: 0.3}
shower: {cutoff: 5, gluon_splitting: false, matrix_element: true}
process: {type: qq, spin: 0, energy: 1000}
