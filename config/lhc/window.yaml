# A theory in the conformal window, for DarkShower:runFile. The mesons keep the masses and decays of the card.
theory:
  nc: 3
  nf: 12
  confinement_scale: 2.5 GeV   # With Lambda, this fixes the quark mass. It suits a pion of about 12 GeV.
coupling:
  lambda: 250 GeV
