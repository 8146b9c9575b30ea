# SU(3) with 12 flavours as lattice gauge theory finds it, with hadrons. docs/coupling.md explains the backend.
#   darkshower generate config/lattice.yaml --uncertainty --out results/lattice
theory:
  nc: 3
  nf: 12
  confinement_scale: 1 GeV     # Your choice. It sets the quark mass, without which the theory would not confine.
coupling:
  # Hasenfratz and Peterson (arXiv:2402.18038) find a fixed point at g^2 = 6.69(68), with the exponent 0.204(36).
  # A later version has 6.60(62) and 0.199(32). Fodor and others (arXiv:1607.06121) found none at g^2 from 6.0 to 6.4.
  backend: fixed_point
  alpha_star: 0.532            # g^2/4 pi, where two loops give 0.754. It is in the lattice's scheme, not the shower's.
  gamma: 0.102                 # Half of the exponent, where two loops give 0.180. It is the same in every scheme.
  lambda: 1000 TeV             # Your choice. Far under Lambda, alpha is near its fixed point: here within 8%.
shower:
  model: nll
hadrons:
  pion_mass: 5 GeV             # Your choice: about twice the sum of the quark mass and the confinement scale.
  # LatKMI measure 1.16 to 1.19 pion masses, the more the lighter the quarks, so a rho cannot decay to two pions. The
  # masses are those of spectrum_2505.08658_updated.csv in github.com/edbennett/latkmi_s_parameter_2026.
  rho_mass: 5.95 GeV
process:
  type: qq
  energy: 2 TeV
run:
  label: lattice
analysis:
  observables: [default, e2c, e3c, lund_density]
