#include "darkshower/results/conclusion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "darkshower/analysis/evidence.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/efficiency.hpp"

namespace darkshower::detail {
namespace {

using Names = std::vector<std::string>;

std::string listed(Names names) {
  const std::string last = names.back();
  names.pop_back();
  return names.empty() ? last : fmt::format("{} and {}", fmt::join(names, ", "), last);
}

/// The lists that have a name in them, each put into its text, and joined.
std::string clauses(const std::vector<std::pair<const char*, Names>>& lists) {
  Names parts;
  for (const auto& [text, names] : lists) {
    if (!names.empty()) parts.push_back(fmt::format(fmt::runtime(text), listed(names)));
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

/// By their labels if there is one comparison, or else by their cases if there are two.
std::string who_from_whom(const ComparisonRecord& comparison) {
  for (const auto key : {&PointRecord::label, &PointRecord::case_name}) {
    std::set<std::pair<std::string, std::string>> pairs;
    for (const Separation& row : comparison.separations) {
      pairs.emplace(comparison.points[row.point].*key, comparison.points[row.reference].*key);
    }
    const auto& [point, reference] = *pairs.begin();
    if (pairs.size() == 1 && point != reference) return text::printable(fmt::format("{} from {}", point, reference));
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
    constexpr std::size_t most_named = 6;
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

  /// Among many verdicts, some false ones are to be expected.
  [[nodiscard]] std::string chance_text() const {
    const double expected = static_cast<double>(judged) * std::erfc(significant_errors / std::sqrt(2.0));
    if (apart == 0 || expected < 0.5) return "";
    return fmt::format(" Of {} verdicts, {} say apart; three errors are passed by chance in about {:.0f}.", judged,
                       apart, expected);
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

std::string separation_conclusion(const ComparisonRecord& comparison) {
  if (comparison.separations.empty()) return "";
  std::set<std::size_t> compared;
  std::set<std::size_t> involved;
  for (const Separation& row : comparison.separations) {
    compared.insert(row.point);
    involved.insert({row.point, row.reference});
  }
  const Census census(comparison);
  const std::string doubts = census.doubts_text(compared.size());
  if (census.judged == 0) return fmt::format("These events cannot tell {}.{}", who_from_whom(comparison), doubts);
  const auto bare = static_cast<std::size_t>(std::count_if(
      involved.begin(), involved.end(), [&](std::size_t i) { return comparison.points[i].bands.empty(); }));
  const std::string task =
      fmt::format("{} by more than {}{}", who_from_whom(comparison),
                  bare == involved.size() ? "three statistical errors" : "the band",
                  compared.size() == 1 ? "" : fmt::format(" in all {} comparisons", compared.size()));

  const Verdicts verdicts(comparison);
  const std::string telling =
      clauses({{"{} (infrared safe)", verdicts.safe}, {"{} (not infrared safe)", verdicts.unsafe}});
  const std::string others = clauses({{"{} (the band covers the difference)", verdicts.within_band},
                                      {"{} (no significant difference)", verdicts.no_difference}});
  std::string text = telling.empty()
                         ? fmt::format("No observable {}tells {}.", doubts.empty() ? "" : "with a verdict ", task)
                         : fmt::format("These observables tell {}: {}.", task, telling);
  if (!verdicts.sometimes.empty()) text += fmt::format(" These do so in some of them: {}.", listed(verdicts.sometimes));
  const bool some_do = !telling.empty() || !verdicts.sometimes.empty();
  if (!others.empty()) text += fmt::format(" {}: {}.", some_do ? "These do not" : "That holds for", others);
  return text + census.chance_text() + doubts + caveats(comparison.points, involved, bare);
}

}  // namespace

std::string conclusion_of(const ComparisonRecord& comparison) {
  const std::string of_efficiency = efficiency_conclusion(comparison);
  const std::string of_observables = separation_conclusion(comparison);
  return of_efficiency + (of_efficiency.empty() || of_observables.empty() ? "" : " After the selection: ") +
         of_observables;
}

}  // namespace darkshower::detail
