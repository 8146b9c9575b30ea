# Semi-visible jets from a Z', with the cuts of CMS's search: its efficiency for a QCD-like (QL) theory, and for one in
# the conformal window (CW). It needs Pythia, and no card. docs/collisions.md explains it.
#   ./run conda search        # or: darkshower scan config/semi_visible.yaml --out results/search
process:
  type: pythia
  lines:                               # Pythia's settings, in this order. Your own card would go into `card`.
    Beams:eCM: 13 TeV
    HiddenValley:ffbar2Zv: on          # p p -> Z'
    4900023:m0: 3 TeV
    4900023:mWidth: 30 GeV
    4900023:mMin: 1.5 TeV
    4900023:oneChannel: 1 0.98 102 4900101 -4900101
    4900023:addChannel: [0 0.01 102 1 -1, 0 0.01 102 2 -2]   # Quarks make the Z', but it decays only to dark ones.
    PartonLevel:MPI: off               # The underlying event takes most of the time. Switch it on to publish.
theory: {nc: 3}
shower: {model: nll}
hadrons: {pion_mass: 20 GeV, rho_mass: 20 GeV, constituent_mass: 10 GeV}
run: {events: 2000, uncertainty: true}
analysis:
  jets: {algorithm: antikt, radius: 0.8, min_pt: 200 GeV, max_rapidity: 2.4}
  observables: [missing_pt, mt, rt, min_dphi, invisible_fraction, n_hadrons, jet_mass, jet_girth]
  select:                              # The cut flow has this order.
    n_jets: {min: 2}
    rt: {min: 0.15}                    # The missing momentum over the transverse mass
    delta_eta: {max: 1.5}
    mt: {min: 1.5 TeV}
    min_dphi: {max: 0.8}               # The missing momentum points along a jet.
scan:
  cases:
    QL: {theory.nf: 3, theory.confinement_scale: 10 GeV}
    CW: {theory.nf: 12, theory.quark_mass: 6 GeV, coupling: {alpha: 0.4, at_scale: 1.5 TeV}}
  grid:
    decays.r_inv: [0.1, 0.3, 0.5, 0.7]     # The chance that a dark meson is invisible
    # process.lines.4900023:m0: [2 TeV, 3 TeV, 4 TeV]   # A second axis gives maps.
