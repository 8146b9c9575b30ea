# SU(3) from 2 to 16 flavours, all confining at 1 GeV, with 1 TeV of energy.
#   darkshower scan config/flagship.yaml --out results/flagship
theory: {nc: 3, confinement_scale: 1 GeV}
shower: {model: nll}
process: {type: qq, energy: 1 TeV}
run: {events: 20000, uncertainty: true}
scan:
  cases:
    # Up to 8 flavours, massless quarks confine, and the confinement scale is Lambda.
    QL:
      grid: {theory.nf: {from: 2, to: 8, step: 1}}
    # From 9 on the coupling is free, and the confinement scale sets the quark mass. These are three choices.
    CW:
      grid:
        coupling.lambda: [1 GeV, 100 GeV]
        theory.nf: {from: 9, to: 16, step: 1}      # At 16 the quark mass passes the energy.
    CW same alpha:
      coupling: {alpha: 0.1765, at_scale: 500 GeV}    # That of Nf = 8.
      grid: {theory.nf: {from: 9, to: 16, step: 1}}
