# Delphes does not install together with environment.yml. Its tests find this environment through DARKSHOWER_DELPHES.
name: darkshower-delphes
channels:
  - conda-forge
  - nodefaults
dependencies:
  - delphes=3.5.1
