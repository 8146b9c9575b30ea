#include "darkshower/formats/hepmc/nominal_weight.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/hepmc/weight_names.hpp"
#include "darkshower/formats/weight_range.hpp"

namespace darkshower::detail {
namespace {

using Names = std::vector<std::string>;

std::size_t place_of(const std::string& wanted, const Names& names) {
  const auto found = std::find_if(names.begin(), names.end(), [&](auto& name) { return text::trim(name) == wanted; });
  if (found != names.end()) return found - names.begin();
  throw InputError("analysis.weight", fmt::format("no weight is named '{}': {}", text::printable(wanted),
                                                  names.empty() ? "the file names none, so remove the key"
                                                                : "choose from " + listed_names(names)));
}

std::size_t nominal_place(const Names& names, const HepmcHeader& header, ForeignEvent& event) {
  if (!header.weight_name.empty()) return place_of(header.weight_name, names);
  if (names.empty()) return header.nominal_weight;
  const std::optional<std::size_t> nominal = nominal_among(names);
  if (!nominal && names.size() > 1) {
    event.assumptions.push_back(
        fmt::format("no weight has a name that marks it as nominal: the first, {}, is used. To choose another, set "
                    "analysis.weight",
                    text::quoted(names.front())));
  }
  return nominal.value_or(0);
}

}  // namespace

std::size_t take_nominal_weight(std::span<const std::string_view> weights, std::optional<std::string_view> names_line,
                                const HepmcHeader& header, ForeignEvent& event) {
  event.has_weights = !weights.empty();
  if (weights.empty() && !header.weighted && header.weight_name.empty()) return 0;
  const Names names = names_line ? weight_names_in(*names_line, header.version, weights.size()) : Names{};
  const std::size_t place = nominal_place(names, header, event);
  const std::string counts = fmt::format("it has {} weights for {} names", weights.size(), names.size());
  // A weight that is missing may be one of those before it.
  if (place >= weights.size() || (place > 0 && weights.size() < names.size())) {
    event.findings.emplace(Oddity::no_nominal_weight, counts + ", so the nominal one is unknown");
    event.weight = 0;
    return 0;
  }
  if (weights.size() < names.size()) event.findings.emplace(Oddity::missing_weights, counts);
  if (weights.size() > names.size() && !names.empty()) event.findings.emplace(Oddity::extra_weights, counts);
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const std::optional<double> value = text::to_number(weights[i]);
    if (i == place && !value) throw InputError(fmt::format("its weight, {}, is damaged", text::quoted(weights[i])));
    if (i == place) event.weight = value.value_or(0);
    if (value) continue;
    event.findings.emplace(Oddity::missing_weights,
                           i < names.size() ? text::quoted(names[i]) : fmt::format("weight {}", i + 1));
  }
  check_weight(event.weight);
  if (place < names.size()) event.weight_name = names[place];
  return place;
}

}  // namespace darkshower::detail
