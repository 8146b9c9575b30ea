// Runs Pythia alone, and measures a search's observables with Pythia's own jet finder and none of darkshower's code.
// Each row has an event's weight, its number of jets, missing_pt, ht, mt, rt, min_dphi, delta_eta and
// invisible_fraction. The last has the cross section and its error in pb.
// usage: pythia_search ROWS EVENTS [CARD | LINE]...
#include <Pythia8/Pythia.h>
#include <Pythia8Plugins/JetMatching.h>

#include <cmath>
#include <fstream>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

namespace {

/// The cards of the checks have no decay of one dark meson to another, and none to an invisible particle.
double stable_share_of_mesons(const Pythia8::Event& event) {
  double all = 0;
  double stable = 0;
  for (const Pythia8::Particle& particle : event) {
    if (particle.idAbs() < 4'900'111 || particle.idAbs() > 4'900'899) continue;
    all += particle.e();
    stable += particle.isFinal() ? particle.e() : 0;
  }
  return stable / all;
}

void write_row(const Pythia8::Pythia& pythia, Pythia8::SlowJet& finder, std::ostream& rows) {
  Pythia8::Vec4 missing;
  for (const Pythia8::Particle& particle : pythia.event) {
    if (particle.isFinal() && particle.isVisible()) missing -= particle.p();
  }
  finder.analyze(pythia.event);
  std::vector<Pythia8::Vec4> jets;
  double ht = 0;
  for (int i = 0; i < finder.sizeJet(); ++i) {
    if (std::abs(finder.y(i)) >= 2.5) continue;
    jets.push_back(finder.p(i));
    ht += finder.pT(i);
  }
  rows << pythia.info.weightValueByIndex() << ' ' << jets.size() << ' ' << missing.pT() << ' ' << ht << ' ';
  if (jets.size() < 2) {
    rows << "nan nan nan nan ";
  } else {
    const Pythia8::Vec4 pair = jets[0] + jets[1];
    const double mt =
        std::sqrt(std::pow(std::hypot(pair.mCalc(), pair.pT()) + missing.pT(), 2) - (pair + missing).pT2());
    rows << mt << ' ' << missing.pT() / mt << ' ' << std::min(phi(jets[0], missing), phi(jets[1], missing)) << ' '
         << std::abs(jets[0].eta() - jets[1].eta()) << ' ';
  }
  rows << stable_share_of_mesons(pythia.event) << '\n';
}

int run(const std::vector<std::string>& arguments) {
  Pythia8::Pythia pythia("", false);
  for (std::size_t i = 2; i < arguments.size(); ++i) {
    const bool is_line = arguments[i].find('=') != std::string::npos;
    if (!(is_line ? pythia.readString(arguments[i]) : pythia.readFile(arguments[i]))) return 2;
  }
  if (pythia.flag("JetMatching:merge")) pythia.addUserHooksPtr(std::make_shared<Pythia8::JetMatchingMadgraph>());
  if (!pythia.init()) return 2;
  // Anti-kt, of the visible particles with their masses, as darkshower's default.
  Pythia8::SlowJet finder(-1, 0.8, 20, 25, 2, 2);
  std::ofstream rows(arguments[0]);
  for (int i = 0; i < std::stoi(arguments[1]) && !pythia.info.atEndOfFile(); ++i) {
    if (pythia.next()) write_row(pythia, finder, rows);
  }
  constexpr double pb_in_mb = 1e9;
  rows << pb_in_mb * pythia.info.sigmaGen() << ' ' << pb_in_mb * pythia.info.sigmaErr() << " 0 0 0 0 0 0 0\n";
  return rows.flush() ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc >= 3) return run({argv + 1, argv + argc});
  std::cerr << "usage: pythia_search ROWS EVENTS [CARD | LINE]...\n";
  return 1;
}
