#include "darkshower/coupling/tabulation.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/coupling/bisection.hpp"
#include "darkshower/coupling/table_curve.hpp"

namespace darkshower::detail {
namespace {

using Scales = std::set<double>;

constexpr double tolerance = 1e-6;
/// In ln mu. A jump of alpha ends up in an interval of this width.
constexpr double narrowest = 1e-9;

/// Asks the function for many scales at a time, and for each once.
class Samples {
 public:
  explicit Samples(const AlphaFunction& function) : function_(function) {}

  void take(const Scales& scales) {
    std::vector<double> wanted;
    for (const double mu : scales) {
      if (!known_.contains(mu)) wanted.push_back(mu);
    }
    if (wanted.empty()) return;
    const std::vector<double> found = function_(wanted);
    for (std::size_t i = 0; i < wanted.size(); ++i) known_[wanted[i]] = found.at(i);
  }

  double alpha(double mu) {
    take({mu});
    return known_.at(mu);
  }

  bool is_valid(double mu) { return alpha(mu) >= 1e-9 && alpha(mu) <= 1000; }

 private:
  const AlphaFunction& function_;
  std::map<double, double> known_;
};

/// The widest run of the scales at which alpha is valid, with the exact ends of that range.
Scales valid_range(const Scales& all, Samples& samples) {
  const auto is_valid = [&](double mu) { return samples.is_valid(mu); };
  const auto width = [](const Scales& run) { return run.empty() ? 1 : *run.rbegin() / *run.begin(); };
  samples.take(all);
  Scales widest;
  Scales run;
  double previous = *all.begin();
  for (const double mu : all) {
    if (is_valid(mu) != is_valid(previous)) {
      const auto [inside, outside] = is_valid(mu) ? std::pair{mu, previous} : std::pair{previous, mu};
      const double end = last_true(is_valid, inside, outside);
      if (std::abs(end / inside - 1) > narrowest) run.insert(end);
    }
    if (is_valid(mu)) run.insert(mu);
    if (!is_valid(mu) || mu == *all.rbegin()) {
      if (width(run) > width(widest)) widest.swap(run);
      run.clear();
    }
    previous = mu;
  }
  return widest;
}

/// The middle of each interval in which the rows miss the function, and any scale at which that has no value.
Scales scales_to_add(const std::vector<TablePoint>& rows, Samples& samples) {
  std::map<double, double> middle_of_probe;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const double ratio = rows[i].mu / rows[i - 1].mu;
    if (ratio < 1 + 2 * narrowest) continue;
    // Equal errors of the slopes at the two ends would cancel in the middle.
    for (const double share : {1.0 / 3, 2.0 / 3}) {
      middle_of_probe[rows[i - 1].mu * std::pow(ratio, share)] = rows[i - 1].mu * std::sqrt(ratio);
    }
  }
  Scales probes;
  for (const auto& [probe, middle] : middle_of_probe) probes.insert(probe);
  samples.take(probes);
  const AlphaCurve curve = interpolate_table(rows);
  Scales added;
  for (const auto& [probe, middle] : middle_of_probe) {
    if (!samples.is_valid(probe)) {
      added.insert(probe);
    } else if (std::abs(curve.alpha_at(t_of(probe)) / samples.alpha(probe) - 1) > tolerance) {
      added.insert(middle);
    }
  }
  return added;
}

}  // namespace

std::vector<TablePoint> tabulate(const AlphaFunction& function) {
  Samples samples(function);
  Scales scales;
  for (int quarter = -6 * 4; quarter <= 12 * 4; ++quarter) scales.insert(std::pow(10.0, quarter / 4.0));
  while (scales.size() <= limits::listed_table_rows) {
    scales = valid_range(scales, samples);
    std::vector<TablePoint> rows;
    for (const double mu : scales) rows.push_back({mu, samples.alpha(mu)});
    if (rows.empty()) return rows;
    Scales added = scales_to_add(rows, samples);
    if (added.empty()) return rows;
    scales.merge(added);
  }
  throw InputError(fmt::format("the function is too rough to tabulate to {:g} in {} rows: smooth it", tolerance,
                               limits::listed_table_rows));
}

}  // namespace darkshower::detail
