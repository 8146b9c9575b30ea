# SU(3) from 2 to 16 flavours, all confining at 1 GeV, with 1 TeV of energy. docs/study.md discusses it.
#   darkshower scan config/flagship.yaml --out results/flagship
theory: {nc: 3, confinement_scale: 1 GeV}
process: {type: qq, energy: 1 TeV}
run: {events: 50000}
analysis: {observables: all}
scan:
  cases:
    # Up to 8 flavours, massless quarks confine, and the confinement scale is Lambda.
    QL:
      grid: {theory.nf: {from: 2, to: 8, step: 1}}
    # From 9 on, Lambda is free, and the confinement scale sets the quark mass. At 16 that mass passes the energy.
    CW:
      coupling.lambda: 100 GeV
      grid: {theory.nf: {from: 9, to: 16, step: 1}}
  grid:
    shower.cutoff_factor: [1.1, 2.2]
