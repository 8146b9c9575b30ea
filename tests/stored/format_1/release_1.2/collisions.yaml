process:
  type: pythia
  lines:
    HiddenValley:ffbar2Zv: on
    4900023:onMode: off
    4900023:onIfAny: 4900101
    PartonLevel:MPI: off
theory: {nc: 3, nf: 3, confinement_scale: 10}
hadrons: {pion_mass: 20, rho_mass: 20}
decays: {r_inv: 0.5}
run: {events: 4, uncertainty: [hadrons]}
output: {event_table: true, particle_table: true}
analysis:
  observables: [missing_pt, invisible_fraction]
  select: {missing_pt: {min: 50}}
