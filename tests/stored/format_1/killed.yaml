# killed/ is what release 1.0.0 left of this scan after SIGKILL. Never regenerate it.
theory: {nc: 3, nf: 12, quark_mass: 2}
coupling: {lambda: 100}
process: {energy: 300}
analysis: {observables: [n_partons, c_parameter]}
scan:
  cases:
    quick: {run.events: 100}
    endless: {run.events: 1e9}
