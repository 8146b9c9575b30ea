// Runs a stock Pythia, with a plugin only if a card loads one, and writes a row for each event: its weight, the dark
// mesons that strings made or a file held, the charged particles, the missing ET, and the number and summed proper
// lifetime of the dark mesons that have one. A last row has the cross section and its error in pb, the hard processes
// that were tried, and how often Pythia gave an event up or made it again. usage: pythia_events ROWS EVENTS [CARD |
// LINE | --hepmc=FILE | --lhe=FILE]...
#include <Pythia8/Pythia.h>
#include <Pythia8Plugins/HepMC3.h>
#include <Pythia8Plugins/JetMatching.h>

#include <fstream>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

namespace {

bool is_dark_meson(const Pythia8::Particle& particle) {
  return particle.idAbs() > 4'900'110 && particle.idAbs() < 4'900'900 && particle.idAbs() % 2 == 1;
}

void write_row(const Pythia8::Pythia& pythia, std::ostream& rows) {
  int mesons = 0;
  int charged = 0;
  int long_lived = 0;
  double lifetimes = 0;
  Pythia8::Vec4 visible;
  for (int i = 0; i < pythia.event.size(); ++i) {
    const Pythia8::Particle& particle = pythia.event[i];
    if (is_dark_meson(particle)) {
      mesons += particle.statusAbs() / 10 == 8 || particle.statusAbs() == 23 ? 1 : 0;
    }
    if (is_dark_meson(particle) && particle.iBotCopyId() == i) {
      long_lived += particle.tau0() > 0 ? 1 : 0;
      lifetimes += particle.tau();
    }
    if (!particle.isFinal() || !particle.isVisible()) continue;
    charged += particle.isCharged() ? 1 : 0;
    visible += particle.p();
  }
  rows << pythia.info.weightValueByIndex() << ' ' << mesons << ' ' << charged << ' ' << visible.pT() << ' '
       << long_lived << ' ' << lifetimes << '\n';
}

int retries_of(const Pythia8::Logger& logger) {
  int retries = 0;
  for (const auto& [message, count] : logger) {
    const bool is_retry =
        message.find("try again") != std::string::npos || message.find("check of event") != std::string::npos;
    if (is_retry && message.find("Pythia::next") != std::string::npos) retries += count;
  }
  return retries;
}

int run(const std::vector<std::string>& arguments) {
  Pythia8::Pythia pythia("", false);
  std::unique_ptr<Pythia8::Pythia8ToHepMC> hepmc;
  std::unique_ptr<Pythia8::LHAupFromPYTHIA8> lhe;
  for (std::size_t i = 2; i < arguments.size(); ++i) {
    const std::string& argument = arguments[i];
    const std::string value = argument.substr(argument.find('=') + 1);
    if (argument.starts_with("--hepmc=")) {
      hepmc = std::make_unique<Pythia8::Pythia8ToHepMC>(value);
    } else if (argument.starts_with("--lhe=")) {
      lhe = std::make_unique<Pythia8::LHAupFromPYTHIA8>(&pythia.process, &pythia.info);
      lhe->openLHEF(value);
    } else if (!(value == argument ? pythia.readFile(argument) : pythia.readString(argument))) {
      return 2;
    }
  }
  if (pythia.flag("JetMatching:merge")) pythia.addUserHooksPtr(std::make_shared<Pythia8::JetMatchingMadgraph>());
  if (!pythia.init()) return 2;
  if (lhe && !(lhe->setInit() && lhe->initLHEF())) return 1;

  std::ofstream rows(arguments[0]);
  rows.precision(17);
  int given_up = 0;
  for (int i = 0; i < std::stoi(arguments[1]); ++i) {
    if (!pythia.next()) {
      if (pythia.info.atEndOfFile()) break;
      ++given_up;
      continue;
    }
    write_row(pythia, rows);
    if (hepmc) hepmc->writeNextEvent(pythia);
    if (lhe && !(lhe->setEvent() && lhe->eventLHEF())) return 1;
  }
  if (lhe && !(lhe->updateSigma() && lhe->closeLHEF(true))) return 1;
  constexpr double pb_in_mb = 1e9;
  rows << pb_in_mb * pythia.info.sigmaGen() << ' ' << pb_in_mb * pythia.info.sigmaErr() << ' '
       << pythia.info.nSelected() << ' ' << given_up << ' ' << retries_of(pythia.logger) << " 0\n";
  pythia.stat();
  return rows.flush() ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc >= 3) return run({argv + 1, argv + argc});
    std::cerr << "usage: pythia_events ROWS EVENTS [CARD | LINE | --hepmc=FILE | --lhe=FILE]...\n";
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
  }
  return 1;
}
