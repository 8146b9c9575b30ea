# QL against CW in each way of matching them, with bands, and with the same dark mesons. docs/study.md discusses it.
#   darkshower scan config/matchings.yaml --out results/matchings      # add --set hadrons=null for partons
#   darkshower report results/matchings --reference QL8 --out results/against_QL8
theory: {nc: 3}
shower: {model: nll}
hadrons: {pion_mass: 4.8 GeV, rho_mass: 6 GeV, constituent_mass: 2.4 GeV}
process: {type: qq, energy: 1 TeV}
run: {events: 50000, uncertainty: true}
analysis: {observables: all}
scan:
  cases:
    # The same confinement scale.
    QL3: {theory.nf: 3, theory.confinement_scale: 1 GeV, run.seed: 1}
    CW12 Lambda 100: {theory.nf: 12, theory.confinement_scale: 1 GeV, coupling.lambda: 100 GeV, run.seed: 2}

    # The same hard coupling and cutoff. The massless CW theory does not confine, so its mesons are put in by hand.
    QL3 massless: {theory.nf: 3, coupling: &weak {alpha: 0.1, at_scale: 500 GeV}, shower.cutoff: 1.5 GeV, run.seed: 4}
    CW12 massless: {theory.nf: 12, coupling: *weak, shower.cutoff: 1.5 GeV, run.seed: 5}

    # The same hard coupling and hadron masses: in each, the quark mass and the confinement scale add up to 2.4 GeV.
    # QL8 names its cutoff, 1.1 confinement scales, since it has no pole at four loops.
    QL8: {theory.nf: 8, coupling: &matched {alpha: 0.205, at_scale: 500 GeV}, shower.cutoff: 2.63 GeV, run.seed: 6}
    CW12: {theory.nf: 12, coupling: *matched, theory.quark_mass: 1.79 GeV, run.seed: 8}
