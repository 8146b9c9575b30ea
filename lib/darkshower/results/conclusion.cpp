#include "darkshower/results/conclusion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "darkshower/base/text.hpp"
#include "darkshower/results/efficiency.hpp"
#include "darkshower/results/sample_conclusion.hpp"
#include "darkshower/results/wording.hpp"

namespace darkshower::detail {
namespace {

using Names = std::vector<std::string>;

/// The lists that have a name in them, each put into its text, and joined.
std::string clauses(const std::vector<std::pair<const char*, Names>>& lists) {
  Names parts;
  for (const auto& [text, names] : lists) {
    if (!names.empty()) parts.push_back(fmt::format(fmt::runtime(text), listed(names, most_named)));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

/// The observables by their verdicts over all comparisons, in the order of the first. Those that never have one are in
/// no list.
struct Verdicts {
  Names safe;
  Names unsafe;
  Names sometimes;
  Names within_band;
  Names no_difference;

  explicit Verdicts(const ComparisonRecord& comparison) {
    nlohmann::ordered_map<std::string, std::set<Verdict>> seen;
    for (const Separation& row : comparison.separations) seen[row.observable].insert(row.verdict);
    for (const auto& [name, verdicts] : seen) {
      const ChosenObservable& observable = comparison.observables.at(name);
      if (!observable.same_as.empty() || verdicts == std::set{Verdict::no_verdict}) continue;
      list_for(verdicts, observable.infrared_safe).push_back(name);
    }
  }

  Names& list_for(const std::set<Verdict>& verdicts, bool infrared_safe) {
    if (!verdicts.contains(Verdict::apart))
      return verdicts.contains(Verdict::within_band) ? within_band : no_difference;
    if (verdicts.size() > 1) return sometimes;
    return infrared_safe ? safe : unsafe;
  }
};

/// Each point that was compared in any way, and its reference.
std::set<std::pair<std::size_t, std::size_t>> compared_pairs(const ComparisonRecord& comparison) {
  std::set<std::pair<std::size_t, std::size_t>> pairs;
  for (const Separation& row : comparison.separations) pairs.emplace(row.point, row.reference);
  for (const Slope& row : comparison.slopes) {
    if (row.reference) pairs.emplace(row.points[0], row.reference_points[0]);
  }
  return pairs;
}

/// By their labels if there is one comparison, or else by their cases if there are two.
std::string who_from_whom(const ComparisonRecord& comparison) {
  for (const auto key : {&PointRecord::label, &PointRecord::case_name}) {
    std::set<std::pair<std::string, std::string>> pairs;
    for (const auto& [point, reference] : compared_pairs(comparison)) {
      pairs.emplace(comparison.points[point].*key, comparison.points[reference].*key);
    }
    if (pairs.size() != 1) continue;
    const auto& [point, reference] = *pairs.begin();
    if (point != reference) return text::printable(fmt::format("{} from {}", point, reference));
  }
  return "a point from its reference";
}

/// The rows of the observables that no other stands for, counted by their verdicts.
struct Census {
  std::size_t judged = 0;
  std::size_t apart = 0;
  /// For each reason to give no verdict, the observables and the points that it applies to.
  std::map<std::string, std::pair<std::set<std::string>, std::set<std::size_t>>> doubts;

  explicit Census(const ComparisonRecord& comparison) {
    for (const Separation& row : comparison.separations) {
      if (!comparison.observables.at(row.observable).same_as.empty()) continue;
      if (row.verdict == Verdict::no_verdict) {
        auto& [names, points] = doubts[row.reason];
        names.insert(row.observable);
        points.insert(row.point);
      } else {
        ++judged;
        apart += row.verdict == Verdict::apart ? 1 : 0;
      }
    }
  }

  [[nodiscard]] std::string doubts_text(std::size_t comparisons) const {
    Names parts;
    for (const auto& [reason, where] : doubts) {
      const auto& [names, points] = where;
      parts.push_back(fmt::format(
          "{}{} ({})",
          names.size() > most_named ? fmt::format("{} observables", names.size())
                                    : listed({names.begin(), names.end()}),
          points.size() < comparisons ? fmt::format(" in {} of {} comparisons", points.size(), comparisons) : "",
          reason));
    }
    return parts.empty() ? "" : fmt::format(" There is no verdict for {}.", fmt::join(parts, "; "));
  }
};

/// What the bands of these points leave out. `bare` of them have none.
std::string caveats(const std::vector<ComparedPoint>& points, const std::set<std::size_t>& involved, std::size_t bare) {
  std::set<std::string> lacking;
  for (const std::size_t i : involved) {
    for (const VariationRecord& variation : points[i].variations) {
      const bool lacks = variation.status == Status::impossible || variation.status == Status::pending;
      if (lacks) lacking.insert(text::printable(variation.name));
    }
  }
  std::string text;
  if (!lacking.empty()) {
    text = fmt::format(" A band lacks {}, which could not run.", listed({lacking.begin(), lacking.end()}));
  }
  if (bare == 0) return text;
  return text + fmt::format(" {} no band, so this leaves out their theory uncertainty: run with --uncertainty.",
                            bare == involved.size() ? "The points have" : "Some points have");
}

std::string separation_conclusion(const ComparisonRecord& comparison, bool slopes_tell) {
  std::set<std::size_t> compared;
  std::set<std::size_t> involved;
  for (const Separation& row : comparison.separations) compared.insert(row.point);
  for (const auto& [point, reference] : compared_pairs(comparison)) involved.insert({point, reference});
  const auto bare = static_cast<std::size_t>(std::count_if(
      involved.begin(), involved.end(), [&](std::size_t i) { return comparison.points[i].bands.empty(); }));
  if (compared.empty()) return std::string(text::trim(caveats(comparison.points, involved, bare)));
  const Census census(comparison);
  const std::string doubts = census.doubts_text(compared.size());
  if (census.judged == 0) return fmt::format("These events cannot tell {}.{}", who_from_whom(comparison), doubts);
  const std::string task =
      fmt::format("{} by more than {}{}", who_from_whom(comparison),
                  bare == involved.size() ? "three statistical errors" : "the band",
                  compared.size() == 1 ? "" : fmt::format(" in all {} comparisons", compared.size()));

  const Verdicts verdicts(comparison);
  const std::string telling =
      clauses({{"{} (infrared safe)", verdicts.safe}, {"{} (not infrared safe)", verdicts.unsafe}});
  const std::string others = clauses({{"{} (the band covers the difference)", verdicts.within_band},
                                      {"{} (no significant difference)", verdicts.no_difference}});
  std::string text = telling.empty() ? fmt::format("{} {}tells {}.", slopes_tell ? "No single value" : "No observable",
                                                   doubts.empty() ? "" : "with a verdict ", task)
                                     : fmt::format("These observables tell {}: {}.", task, telling);
  if (!verdicts.sometimes.empty())
    text += fmt::format(" These do so in some of them: {}.", listed(verdicts.sometimes, most_named));
  const bool some_do = !telling.empty() || !verdicts.sometimes.empty();
  if (!others.empty()) text += fmt::format(" {}: {}.", some_do ? "These do not" : "That holds for", others);
  return text + chance_text(census.judged, census.apart, "verdicts") + doubts +
         caveats(comparison.points, involved, bare);
}

}  // namespace

std::vector<std::string> conclusion_parts(const ComparisonRecord& comparison) {
  const std::string who = who_from_whom(comparison);
  Names parts{events_conclusion(comparison, who), slope_conclusion(comparison, who)};
  const bool slopes_tell =
      std::ranges::any_of(comparison.slopes, [](const Slope& row) { return row.difference.verdict == Verdict::apart; });
  parts.push_back(separation_conclusion(comparison, slopes_tell));
  std::erase(parts, "");
  if (const std::string of_efficiency = efficiency_conclusion(comparison); !of_efficiency.empty()) {
    if (!parts.empty()) parts.front() = fmt::format("After the selection: {}", parts.front());
    parts.insert(parts.begin(), of_efficiency);
  }
  return parts;
}

std::string conclusion_of(const ComparisonRecord& comparison) {
  return fmt::format("{}", fmt::join(conclusion_parts(comparison), " "));
}

}  // namespace darkshower::detail
