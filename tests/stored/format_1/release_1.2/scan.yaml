theory: {nc: 3, nf: 12, quark_mass: 1}
coupling: {backend: fixed_point, alpha_star: 0.5, gamma: 0.2, lambda: 10}
shower: {cutoff: 1}
process: {spin: 0}
run: {events: 12, uncertainty: [scale_up]}
analysis:
  observables: [c_parameter, e2c, width]
  define: {width: {kind: angularity, kappa: 1, beta: 1}}
  select: {n_jets: {min: 2}}
  slopes: {angle: [0.1, 0.5]}
scan: {grid: {process.energy: [100, 200]}}
