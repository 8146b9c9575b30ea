#include "darkshower/results/variations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "darkshower/analysis/evidence.hpp"
#include "darkshower/results/warnings.hpp"

namespace darkshower::detail {
namespace {

void add_counts(RunRecord& total, const RunRecord& part) {
  if (total.shower && part.shower) *total.shower += *part.shower;
  if (total.hadrons && part.hadrons) *total.hadrons += *part.hadrons;
  if (total.collisions && part.collisions) *total.collisions += *part.collisions;
}

bool is_significant_shift(const Moments& central, const Moments& varied) {
  if (doubt_about(central) != nullptr || doubt_about(varied) != nullptr) return false;
  // A mean that is the same in every event moves only by rounding, which has no error to match.
  const double noise = std::max(std::hypot(varied.error(), central.error()), 1e-12 * std::abs(central.mean()));
  return std::abs(varied.mean() - central.mean()) > significant_errors * noise;
}

}  // namespace

MeanBand band_of(const Result& result, const ResultHead& head, std::size_t observable) {
  const Moments& central = result.tally.distributions.at(observable).moments;
  MeanBand band{central.mean(), central.mean()};
  double largest_shift = 0;
  for (const VariationRecord& variation : head.variations) {
    const auto tally = result.variations.find(variation.name);
    if (tally == result.variations.end()) continue;
    const Moments& varied = tally->second.distributions.at(observable).moments;
    band.variations[variation.name] = {varied.mean(), varied.error()};
    // These pass over a run that has no entry.
    band.low = std::fmin(band.low, varied.mean());
    band.high = std::fmax(band.high, varied.mean());
    const double shift = std::abs(varied.mean() - central.mean());
    if (shift > largest_shift && is_significant_shift(central, varied)) {
      band.dominant = variation.name;
      largest_shift = shift;
    }
  }
  return band;
}

void to_json(Json& json, const MeanBand& band) {
  Json means = Json::object();
  for (const auto& [name, mean] : band.variations) means[name] = {{"mean", mean.value}, {"error", mean.error}};
  json = {{"variations", means}, {"band", {band.low, band.high}}};
}

void add_events(Result& total, const Result& part) {
  ResultHead sum = total.head;
  const ResultHead added = part.head;
  sum.warnings = given_warnings(total, sum);
  sum.add_warnings(given_warnings(part, added));
  total.tally += part.tally;
  add_counts(sum, added);
  for (VariationRecord& variation : sum.variations) {
    const std::string name = variation.name;
    const VariationRecord* other = added.variation(name);
    if (other == nullptr) throw InputError("a stored result is damaged: it lacks the variation " + name);
    if (total.variations.contains(name) && part.variations.contains(name)) {
      total.variations[name] += part.variations.at(name);
      add_counts(variation, *other);
    } else if (total.variations.erase(name) > 0 || other->status == Status::impossible) {
      variation = *other;
    }
  }
  total.head = sum;
}

std::string change_text(const VariationRecord& variation) {
  const auto change = variation.changes.begin();
  return fmt::format("{} = {}", change.key(),
                     change->is_number() ? fmt::format("{}", change->get<double>()) : plain_text(*change));
}

std::string mark_impossible(VariationRecord& variation, const InputError& error) {
  variation.status = Status::impossible;
  variation.reason =
      fmt::format("with {}: {}{}", change_text(variation), error.key().empty() ? "" : error.key() + ": ", error.what());
  return fmt::format("the variation {} is impossible, so the band lacks it: {}", variation.name, variation.reason);
}

}  // namespace darkshower::detail
