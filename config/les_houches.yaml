# Showers the dark partons of Les Houches events; all other particles pass through.
#   darkshower generate config/les_houches.yaml --out results/les_houches --hepmc results/les_houches/events.hepmc
theory: {nc: 3, nf: 12, quark_mass: 2 GeV}
coupling: {lambda: 50 GeV}
process:
  type: lhe
  file: zprime.lhe
  dark_quarks: [4900101]       # The file's codes for dark flavours 1, 2, ...
analysis:
  jets: {algorithm: antikt, radius: 0.8}
output:
  quark_code_offset: 4910100   # Keeps flavours 11 and 12 off the codes of Pythia's dark mesons.
