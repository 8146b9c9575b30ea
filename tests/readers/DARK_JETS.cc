// A Rivet analysis that lists the jets of each event in jets.csv, and what Rivet makes of each code in codes.csv.
#include <fstream>
#include <set>

#include "Rivet/Analysis.hh"
#include "Rivet/Projections/FastJets.hh"
#include "fastjet/contrib/SoftDrop.hh"

namespace Rivet {

class DARK_JETS : public Analysis {
 public:
  RIVET_DEFAULT_ANALYSIS_CTOR(DARK_JETS);

  void init() override {
    FastJets jets(FinalState(), JetAlg::ANTIKT, 0.8, JetMuons::ALL, JetInvisibles::ALL);
    declare(jets, "jets");
    declare(FinalState(), "particles");
    jets_.open("jets.csv");
    jets_.precision(17);
    jets_ << "event,jet,px,py,pz,e,jet_pt,jet_mass,jet_constituents,jet_girth,jet_ptd,soft_drop_mass\n";
    codes_.open("codes.csv");
    codes_ << "code,charge,visible\n";
  }

  void analyze(const Event& event) override {
    int rank = 0;
    for (const Jet& jet : apply<FastJets>(event, "jets").jetsByPt(Cuts::pT > 20 * GeV)) {
      jets_ << event.genEvent()->event_number() << ',' << ++rank;
      for (const double value : measure(jet)) jets_ << ',' << value;
      jets_ << '\n';
    }
    for (const Particle& particle : apply<FinalState>(event, "particles").particles()) {
      if (!seen_.insert(particle.pid()).second) continue;
      codes_ << particle.pid() << ',' << particle.charge() << ',' << particle.isVisible() << '\n';
    }
  }

  void finalize() override {
    jets_.flush();
    codes_.flush();
  }

 private:
  static std::vector<double> measure(const Jet& jet) {
    double sum = 0;
    double squares = 0;
    double angles = 0;
    for (const Particle& particle : jet.particles()) {
      sum += particle.pT();
      squares += sqr(particle.pT());
      angles += particle.pT() * deltaR(particle, jet, RAPIDITY);
    }
    const double groomed = fastjet::contrib::SoftDrop(0, 0.1, 0.8)(jet.pseudojet()).m();
    const auto count = static_cast<double>(jet.size());
    return {jet.px(), jet.py(), jet.pz(), jet.E(), jet.pT(), jet.mass(), count, angles / sum, sqrt(squares) / sum,
            groomed};
  }

  std::ofstream jets_;
  std::ofstream codes_;
  std::set<int> seen_;
};

RIVET_DECLARE_PLUGIN(DARK_JETS);

}  // namespace Rivet
