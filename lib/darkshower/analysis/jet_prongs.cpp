#include <algorithm>
#include <cassert>

#include "darkshower/analysis/measures.hpp"

namespace darkshower {
namespace {

/// The time for e3 is cubic in the number of points, and for e4 quartic. So larger jets are first merged into kt
/// subjets.
constexpr int most_points_of_e3 = 256;
constexpr int most_points_of_e4 = 64;

std::pair<double, double> correlators(JetView& jet) {
  if (jet.correlators) return *jet.correlators;
  const std::array<double, 5> e = detail::energy_correlations(jet, 3, jet.config().correlator_beta);
  return jet.correlators.emplace(e[2], e[3]);
}

}  // namespace

std::array<double, 5> detail::energy_correlations(JetView& jet, int most_points, double beta) {
  assert(most_points >= 2 && most_points <= 4);
  const int most_merged = most_points < 4 ? most_points_of_e3 : most_points_of_e4;
  std::vector<JetPoint> points;
  if (jet.size() > most_merged) {
    points = jet.subjets(most_merged);
  } else {
    for (const JetView::Constituent& constituent : jet.constituents()) points.push_back(constituent.point);
  }
  const std::size_t n = points.size();
  std::vector<double> distance(n * n);
  double total = 0;
  double e2 = 0;
  double e3 = 0;
  double e4 = 0;
  for (std::size_t i = 0; i < n; ++i) {
    total += points[i].hardness;
    for (std::size_t j = 0; j < i; ++j) {
      const double angle = jet.angle(points[i], points[j]);
      distance[i * n + j] = beta == 1 ? angle : std::pow(angle, beta);
      const double pair = points[i].hardness * points[j].hardness * distance[i * n + j];
      const auto joined = [&](std::size_t k) { return points[k].hardness * distance[i * n + k] * distance[j * n + k]; };
      double third = 0;
      for (std::size_t k = 0; most_points > 2 && k < j; ++k) third += joined(k);
      for (std::size_t k = 0; most_points > 3 && k < j; ++k) {
        for (std::size_t l = 0; l < k; ++l) e4 += pair * joined(k) * joined(l) * distance[k * n + l];
      }
      e2 += pair;
      e3 += pair * third;
    }
  }
  return {1, 1, e2 / (total * total), e3 / (total * total * total), e4 / std::pow(total, 4)};
}

double detail::subjettiness(JetView& jet, int prongs, double beta) {
  assert(prongs >= 1);
  if (jet.size() <= prongs) return 0;
  const std::vector<JetPoint> axes = jet.subjets(prongs);
  double sum = 0;
  for (const JetView::Constituent& constituent : jet.constituents()) {
    double nearest = INFINITY;
    for (const JetPoint& axis : axes) nearest = std::min(nearest, jet.angle(constituent.point, axis));
    sum += constituent.z * (beta == 1 ? nearest : std::pow(nearest, beta));
  }
  return sum;
}

namespace measures {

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
  return detail::subjettiness(jet, 2, 1) / detail::subjettiness(jet, 1, 1);
}
double jet_tau32(JetView& jet) {
  return detail::subjettiness(jet, 3, 1) / detail::subjettiness(jet, 2, 1);
}

}  // namespace measures
}  // namespace darkshower
