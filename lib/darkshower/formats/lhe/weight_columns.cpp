#include "darkshower/formats/lhe/weight_columns.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

using Names = std::vector<std::string>;

std::ptrdiff_t unnamed_among(const Names& names) {
  return std::count(names.begin(), names.end(), "");
}

}  // namespace

std::string shown_weight(const std::string& name) {
  return name.empty() ? "one without a name" : text::quoted(name);
}

Names weight_columns(const std::vector<Names>& names_by_event) {
  if (names_by_event.empty()) return {};
  std::map<std::ptrdiff_t, std::size_t> events_by_unnamed;
  for (const Names& names : names_by_event) ++events_by_unnamed[unnamed_among(names)];
  const auto usual = std::max_element(events_by_unnamed.begin(), events_by_unnamed.end(),
                                      [](const auto& a, const auto& b) { return a.second < b.second; });
  std::map<Names, std::size_t> events_by_names;
  for (const Names& names : names_by_event) ++events_by_names[names];
  // The most common of the usual lists gives the order, or else the fullest.
  const auto rank = [&](const Names& names) {
    return std::tuple(unnamed_among(names) == usual->first, events_by_names[names], names.size());
  };
  Names columns = *std::max_element(names_by_event.begin(), names_by_event.end(),
                                    [&](const Names& a, const Names& b) { return rank(a) < rank(b); });
  std::set<std::string> known(columns.begin(), columns.end());
  for (const Names& names : names_by_event) {
    for (const std::string& name : names) {
      const bool fits = columns.size() + 1 < limits::event_weights;
      if (fits && !name.empty() && known.insert(name).second) columns.push_back(name);
    }
  }
  return columns;
}

void fit_weights(const Names& columns, const Names& names, std::vector<double>& weights, Findings& findings) {
  if (names == columns) return;
  std::multimap<std::string, double> given;
  for (std::size_t i = 0; i < names.size(); ++i) given.emplace(names[i], weights[i + 1]);
  // In a list of another length, no place says which weight it holds.
  const bool list_fits = unnamed_among(names) == unnamed_among(columns);
  weights.resize(1);
  for (const std::string& column : columns) {
    const auto found = given.lower_bound(column);
    if (found != given.end() && found->first == column && (list_fits || !column.empty())) {
      weights.push_back(given.extract(found).mapped());
    } else {
      weights.push_back(weights.front());
      findings.emplace(Oddity::missing_weights, shown_weight(column));
    }
  }
  if (!given.empty()) findings.emplace(Oddity::extra_weights, shown_weight(given.begin()->first));
}

}  // namespace darkshower::detail
