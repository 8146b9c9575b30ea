#pragma once

#include <map>
#include <string>

namespace darkshower::app {

/// What ends the help of each command; the program's own is under "". A test runs them in this order.
inline std::string help_example(const std::string& command) {
  static const std::map<std::string, std::string> examples{
      {"",
       "  echo '{theory: {nc: 3, nf: 12, confinement_scale: 1 GeV},\n"
       "         coupling: {lambda: 100 GeV}, process: {energy: 1 TeV}}' > run.yaml\n"
       "  darkshower generate run.yaml --out results/first"},
      {"generate",
       "  darkshower generate run.yaml --events 1000 --out results/mine --hepmc events.hepmc.gz\n"
       "  darkshower generate run.yaml --events 3000 --out results/mine --hepmc events.hepmc.gz --extend"},
      {"scan", "  darkshower scan run.yaml --set 'scan.grid.theory.nf=[10, 12]' --events 1000 --out results/scan"},
      {"describe", "  darkshower describe run.yaml --set theory.nf=11"},
      {"coupling", "  darkshower coupling run.yaml --mu 10 100 '1 TeV'"},
      {"merge",
       "  darkshower generate run.yaml --seed 1 --events 1000 --out results/job1\n"
       "  darkshower generate run.yaml --seed 2 --events 2000 --out results/job2\n"
       "  darkshower merge results/job1 results/job2 --out results/both"},
      {"report", "  darkshower report results/mine results/scan --observables jet_mass --out results/compared"},
      {"analyse", "  darkshower analyse events.hepmc.gz --set output.jet_table=true --out results/analysed"},
      {"import-pythia",
       "  darkshower import-pythia \"$(darkshower --data-dir)/config/lhc/card.cmnd\" --hadrons > imported.yaml"},
      {"settings", "  darkshower settings | grep hadrons"},
      {"schema", "  darkshower schema > darkshower.schema.json"},
      {"completion", "  source <(darkshower completion)"}};
  return "Example:\n" + examples.at(command);
}

}  // namespace darkshower::app
