#include <algorithm>

#include "darkshower/analysis/measures.hpp"

namespace darkshower::measures {
namespace {

/// e3 is cubic in the number of points, so larger jets are first merged into this many kt subjets.
constexpr int most_correlator_points = 256;

/// The energy correlation functions e2 and e3 (arXiv:1305.0007).
std::pair<double, double> correlators(JetView& jet) {
  if (jet.correlators) return *jet.correlators;
  std::vector<JetPoint> points;
  if (jet.size() > most_correlator_points) {
    points = jet.subjets(most_correlator_points);
  } else {
    for (const JetView::Constituent& constituent : jet.constituents()) points.push_back(constituent.point);
  }
  const std::size_t n = points.size();
  const double beta = jet.config().correlator_beta;
  std::vector<double> distance(n * n);
  double total = 0;
  double e2 = 0;
  double e3 = 0;
  for (std::size_t i = 0; i < n; ++i) {
    total += points[i].hardness;
    for (std::size_t j = 0; j < i; ++j) {
      const double angle = jet.angle(points[i], points[j]);
      distance[i * n + j] = beta == 1 ? angle : std::pow(angle, beta);
      double third = 0;
      for (std::size_t k = 0; k < j; ++k) third += points[k].hardness * distance[i * n + k] * distance[j * n + k];
      const double pair = points[i].hardness * points[j].hardness * distance[i * n + j];
      e2 += pair;
      e3 += pair * third;
    }
  }
  return jet.correlators.emplace(e2 / (total * total), e3 / (total * total * total));
}

/// N-subjettiness with exclusive kt axes and beta = 1 (arXiv:1011.2268), up to a factor that cancels in ratios.
double subjettiness(JetView& jet, int prongs) {
  if (jet.size() <= prongs) return 0;
  const std::vector<JetPoint> axes = jet.subjets(prongs);
  double sum = 0;
  for (const JetView::Constituent& constituent : jet.constituents()) {
    double nearest = INFINITY;
    for (const JetPoint& axis : axes) nearest = std::min(nearest, jet.angle(constituent.point, axis));
    sum += constituent.z * nearest;
  }
  return sum;
}

}  // namespace

double jet_e2(JetView& jet) {
  return correlators(jet).first;
}
double jet_e3(JetView& jet) {
  return correlators(jet).second;
}
double jet_c2(JetView& jet) {
  return jet_e3(jet) / std::pow(jet_e2(jet), 2);
}
double jet_d2(JetView& jet) {
  return jet_e3(jet) / std::pow(jet_e2(jet), 3);
}
double jet_tau21(JetView& jet) {
  return subjettiness(jet, 2) / subjettiness(jet, 1);
}
double jet_tau32(JetView& jet) {
  return subjettiness(jet, 3) / subjettiness(jet, 2);
}

}  // namespace darkshower::measures
