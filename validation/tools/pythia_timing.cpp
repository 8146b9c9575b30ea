// Prints Pythia's version, the seconds that its event loop takes for a card, and the final partons of an event. The
// loop can also write HepMC3, or measure darkshower's default observables, whose means then come before that line.
#include <Pythia8/Pythia.h>
#include <Pythia8Plugins/HepMC3.h>

#include <chrono>
#include <iostream>
#include <optional>
#include <string>

#include "pythia_analysis.hpp"

int main(int argc, char** argv) {
  const std::string mode = argc == 4 ? argv[3] : "";
  const bool analyses = mode == "--analysis";
  const bool writes = mode.starts_with("--hepmc=");
  if (argc != 3 && !analyses && !writes) {
    std::cerr << "usage: pythia_timing CARD EVENTS [--analysis | --hepmc=FILE]\n";
    return 2;
  }
  Pythia8::Pythia pythia("", false);
  const bool ready = pythia.readFile(argv[1]) && pythia.readString("Check:event = off") &&
                     pythia.readString("Print:quiet = on") && pythia.init();
  if (!ready) return 1;
  std::optional<PythiaAnalysis> analysis;
  if (analyses) analysis.emplace(pythia.info.eCM());
  std::optional<Pythia8::Pythia8ToHepMC> hepmc;
  if (writes) hepmc.emplace(mode.substr(mode.find('=') + 1));
  const int events = std::stoi(argv[2]);
  double partons = 0;
  const auto start = std::chrono::steady_clock::now();
  for (int i = 0; i < events; ++i) {
    if (!pythia.next()) continue;
    partons += pythia.event.nFinal();
    if (analysis) analysis->analyse(pythia.event);
    if (hepmc && !hepmc->writeNextEvent(pythia)) {
      std::cerr << "could not write an event for " << mode << '\n';
      return 1;
    }
  }
  // Closing the file is a part of writing it.
  hepmc.reset();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  if (analysis) analysis->print_means(std::cout);
  std::cout << '\n' << PYTHIA_VERSION << ' ' << elapsed.count() << ' ' << partons / events << '\n';
}
