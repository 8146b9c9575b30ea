// The observables of darkshower's default analysis, as a user of Pythia and FastJet would write them. It is for dark
// partons that are massless and in their rest frame, as those of the benchmark's workloads are.
#pragma once

#include <Pythia8/Pythia.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <fastjet/ClusterSequence.hh>
#include <numbers>
#include <ostream>
#include <string>
#include <vector>

class PythiaAnalysis {
 public:
  explicit PythiaAnalysis(double energy) : energy_(energy) {
    fastjet::ClusterSequence::set_fastjet_banner_stream(nullptr);
  }
  // A copy would fill the histograms of the original.
  PythiaAnalysis(const PythiaAnalysis&) = delete;
  PythiaAnalysis& operator=(const PythiaAnalysis&) = delete;

  void analyse(const Pythia8::Event& event) {
    measure_partons(event);
    measure_shapes(event);
    const fastjet::ClusterSequence sequence(partons_, durham_);
    if (partons_.size() > 2) ln_y23_.fill(std::log(sequence.exclusive_ymerge_max(2)));
    if (partons_.size() > 4) ln_y45_.fill(std::log(sequence.exclusive_ymerge_max(4)));
    const std::vector<Jet> jets = fastjet::sorted_by_E(sequence.exclusive_jets_ycut(ycut));
    n_jets_.fill(jets.size());
    for (std::size_t i = 0; i < std::min(leading_jets, jets.size()); ++i) measure_jet(jets[i]);
  }

  void print_means(std::ostream& out) const {
    for (const Hist& histogram : histograms_) out << histogram.getTitle() << ' ' << histogram.getXMean() << '\n';
    Hist all_strips = lund_strips_.front();
    for (std::size_t i = 1; i < lund_strips_.size(); ++i) all_strips += lund_strips_[i];
    out << "lund_plane " << all_strips.getXMean() << '\n';
  }

 private:
  using Hist = Pythia8::Hist;
  using Vec4 = Pythia8::Vec4;
  using Jet = fastjet::PseudoJet;

  static constexpr double ycut = 0.01;
  static constexpr std::size_t leading_jets = 2;
  static constexpr double soft_drop_z_cut = 0.1;
  static constexpr double lund_kt_cut = 5;
  static constexpr double lowest_ln_kt = -10;
  static constexpr int bins = 100;
  static constexpr int dark_gluon = 4'900'021;
  static constexpr int with_invisible_particles = 1;
  static constexpr double whole_sphere = 4;

  static double angle_between(const Jet& a, const Jet& b) {
    return Pythia8::theta(Vec4(a.px(), a.py(), a.pz(), a.E()), Vec4(b.px(), b.py(), b.pz(), b.E()));
  }

  /// That of one parton may round to under zero.
  static double mass_of(const Jet& jet) { return std::max(0.0, jet.m()); }

  static bool decluster(const Jet& jet, Jet& harder, Jet& softer) {
    if (!jet.has_parents(harder, softer)) return false;
    if (harder.E() < softer.E()) std::swap(harder, softer);
    return true;
  }

  /// Hist leaves what is outside its range out of the mean, so the ranges are wide.
  Hist& book(const std::string& name, double low, double high) {
    return histograms_.emplace_back(name, bins, low, high);
  }

  void measure_partons(const Pythia8::Event& event) {
    momenta_.clear();
    partons_.clear();
    int quarks = 0;
    double largest_energy = 0;
    for (const Pythia8::Particle& particle : event) {
      if (!particle.isFinal()) continue;
      momenta_.push_back(particle.p());
      partons_.emplace_back(particle.px(), particle.py(), particle.pz(), particle.e());
      quarks += particle.id() == dark_gluon ? 0 : 1;
      largest_energy = std::max(largest_energy, particle.e());
      ln_inverse_x_.fill(std::log(energy_ / (2 * particle.e())));
    }
    n_partons_.fill(partons_.size());
    n_quarks_.fill(quarks);
    x_max_.fill(2 * largest_energy / energy_);
  }

  /// The sum of the momenta, each turned to the side of `axis`.
  Vec4 aligned_sum(const Vec4& axis) const {
    Vec4 sum;
    for (const Vec4& p : momenta_) sum += std::copysign(1.0, dot3(p, axis)) * p;
    return sum;
  }

  /// Pythia's Thrust is cubic in the number of particles. This is the usual iteration, from each signed sum of the four
  /// hardest momenta, which may end at a local maximum.
  Vec4 thrust_vector() const {
    std::array<Vec4, 4> hardest;
    std::partial_sort_copy(momenta_.begin(), momenta_.end(), hardest.begin(), hardest.end(),
                           [](const Vec4& a, const Vec4& b) { return a.e() > b.e(); });
    Vec4 best;
    for (unsigned signs = 0; signs < 8; ++signs) {
      Vec4 seed = hardest[0];
      for (unsigned i = 0; i < 3; ++i) seed += (signs >> i & 1U ? -1 : 1) * hardest[i + 1];
      Vec4 axis;
      for (Vec4 next = aligned_sum(seed); next.pAbs2() > axis.pAbs2(); next = aligned_sum(axis)) axis = next;
      if (axis.pAbs2() > best.pAbs2()) best = axis;
    }
    return best;
  }

  void measure_shapes(const Pythia8::Event& event) {
    const Vec4 thrust = thrust_vector();
    double transverse = 0;
    for (const Vec4& p : momenta_) transverse += cross3(p, thrust).pAbs();
    one_minus_thrust_.fill(1 - thrust.pAbs() / energy_);
    broadening_.fill(transverse / (2 * energy_ * thrust.pAbs()));
    if (quadratic_tensor_.analyze(event)) sphericity_.fill(quadratic_tensor_.sphericity());
    if (linear_tensor_.analyze(event)) {
      const auto value = [&](int i) { return linear_tensor_.eigenValue(i); };
      c_parameter_.fill(3 * (value(1) * value(2) + value(2) * value(3) + value(3) * value(1)));
    }
  }

  void measure_jet(const Jet& jet) {
    const std::vector<Jet> constituents = jet.constituents();
    jet_energy_.fill(jet.E());
    jet_pt_.fill(jet.pt());
    jet_mass_.fill(mass_of(jet));
    jet_constituents_.fill(constituents.size());
    measure_angularities(jet, constituents);
    // Soft drop and the Lund observables share one tree.
    const fastjet::ClusterSequence sequence(constituents, cambridge_);
    const Jet tree = sequence.exclusive_jets(1).front();
    measure_soft_drop(tree);
    lund_multiplicity_.fill(1 + follow_lund_branch(tree, true));
  }

  void measure_angularities(const Jet& jet, const std::vector<Jet>& constituents) {
    double squared_shares = 0;
    double lha = 0;
    double width = 0;
    double thrust = 0;
    for (const Jet& constituent : constituents) {
      const double z = constituent.E() / jet.E();
      const double angle = angle_between(constituent, jet);
      squared_shares += z * z;
      lha += z * std::sqrt(angle);
      width += z * angle;
      thrust += z * angle * angle;
      jet_profile_.fill(angle, z);
    }
    jet_ptd_.fill(std::sqrt(squared_shares));
    jet_lha_.fill(lha);
    jet_width_.fill(width);
    // A Durham jet has R = 1, which makes these two equal.
    jet_girth_.fill(width);
    jet_thrust_.fill(thrust);
  }

  void measure_soft_drop(Jet jet) {
    for (Jet harder, softer; decluster(jet, harder, softer); jet = harder) {
      const double z = softer.E() / jet.E();
      if (z <= soft_drop_z_cut) continue;
      soft_drop_zg_.fill(z);
      soft_drop_rg_.fill(angle_between(harder, softer));
      break;
    }
    soft_drop_mass_.fill(mass_of(jet));
  }

  /// Gives the number of steps over the kt cut, with those of their softer branches.
  int follow_lund_branch(Jet jet, bool is_primary) {
    int resolved = 0;
    for (Jet harder, softer; decluster(jet, harder, softer); jet = harder) {
      // Unlike soft drop, the Lund plane follows the larger |p|.
      if (harder.modp2() < softer.modp2()) std::swap(harder, softer);
      const double angle = angle_between(harder, softer);
      const double kt = softer.modp() * std::sin(angle);
      if (is_primary) fill_lund_plane(-std::log(std::tan(angle / 2)), std::log(kt));
      if (kt >= lund_kt_cut) resolved += 1 + follow_lund_branch(softer, false);
    }
    return resolved;
  }

  void fill_lund_plane(double eta, double ln_kt) {
    const double strip = std::clamp(ln_kt - lowest_ln_kt, 0.0, lund_strips_.size() - 1.0);
    lund_strips_[static_cast<std::size_t>(strip)].fill(eta);
  }

  double energy_;
  fastjet::JetDefinition durham_{fastjet::ee_kt_algorithm};
  fastjet::JetDefinition cambridge_{fastjet::ee_genkt_algorithm, whole_sphere, 0.0};
  Pythia8::Sphericity quadratic_tensor_{2, with_invisible_particles};
  Pythia8::Sphericity linear_tensor_{1, with_invisible_particles};
  std::vector<Vec4> momenta_;
  std::vector<Jet> partons_;

  // Hist has one axis, so the plane is a histogram of eta for each unit of ln kt.
  std::vector<Hist> lund_strips_ = std::vector<Hist>(30, Hist("lund_plane", bins, -5, 20));
  std::deque<Hist> histograms_;
  Hist& n_partons_ = book("n_partons", 0, 5000);
  Hist& n_quarks_ = book("n_quarks", 0, 100);
  Hist& x_max_ = book("x_max", 0, 1.01);
  Hist& one_minus_thrust_ = book("one_minus_thrust", 0, 0.5);
  Hist& c_parameter_ = book("c_parameter", 0, 1);
  Hist& ln_y23_ = book("ln_y23", -30, 0);
  Hist& ln_y45_ = book("ln_y45", -30, 0);
  Hist& sphericity_ = book("sphericity", 0, 1);
  Hist& broadening_ = book("broadening", 0, 0.5);
  Hist& ln_inverse_x_ = book("ln_inverse_x", 0, 20);
  Hist& n_jets_ = book("n_jets", 0, 100);
  Hist& jet_energy_ = book("jet_energy", 0, energy_);
  Hist& jet_pt_ = book("jet_pt", 0, energy_);
  Hist& jet_mass_ = book("jet_mass", 0, energy_);
  Hist& jet_constituents_ = book("jet_constituents", 0, 5000);
  Hist& jet_girth_ = book("jet_girth", 0, 2);
  Hist& jet_ptd_ = book("jet_ptd", 0, 1.01);
  Hist& jet_lha_ = book("jet_lha", 0, 2);
  Hist& jet_width_ = book("jet_width", 0, 2);
  Hist& jet_thrust_ = book("jet_thrust", 0, 2);
  Hist& jet_profile_ = book("jet_profile", 0, std::numbers::pi);
  Hist& soft_drop_mass_ = book("soft_drop_mass", 0, energy_);
  Hist& soft_drop_zg_ = book("soft_drop_zg", 0, 0.5);
  Hist& soft_drop_rg_ = book("soft_drop_rg", 0, std::numbers::pi);
  Hist& lund_multiplicity_ = book("lund_multiplicity", 0, 1000);
};
