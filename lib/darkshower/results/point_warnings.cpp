#include "darkshower/results/point_warnings.hpp"

#include <fmt/format.h>

#include <map>

#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

constexpr std::size_t most_versions = 3;

/// One text, with the first of the points that have it.
struct Version {
  std::string text;
  std::string label;
  std::size_t points = 0;
};

/// Texts that differ only in their numbers, in the order first met.
struct WarningFamily {
  std::vector<Version> versions;
  std::map<std::string, std::size_t> places;
  std::size_t points = 0;

  void add(const std::string& text, const std::string& label) {
    const auto [place, is_new] = places.try_emplace(text, versions.size());
    if (is_new) versions.push_back({text, label});
    ++versions[place->second].points;
    ++points;
  }
};

std::string without_numbers(std::string_view text) {
  std::string rest;
  for (const std::string_view word : text::words(text)) {
    rest += word.find_first_of("0123456789") == std::string_view::npos ? word : "#";
  }
  return rest;
}

std::vector<WarningFamily> families_of(const std::vector<ComparedPoint>& points) {
  std::vector<WarningFamily> families;
  std::map<std::pair<std::string, int>, std::size_t> places;
  for (const ComparedPoint& point : points) {
    // Two such texts of one point are two warnings.
    std::map<std::string, int> seen;
    for (const std::string& text : point.warnings) {
      const std::string pattern = without_numbers(text);
      const auto [place, is_new] = places.try_emplace({pattern, seen[pattern]++}, families.size());
      if (is_new) families.emplace_back();
      families[place->second].add(text, point.label);
    }
  }
  return families;
}

std::string whose(const std::string& label, std::size_t points) {
  return points == 1 ? label : fmt::format("{} and {} more point{}", label, points - 1, points > 2 ? "s" : "");
}

}  // namespace

std::vector<std::string> report_warnings(const ComparisonRecord& comparison) {
  std::size_t finished = 0;
  for (const ComparedPoint& point : comparison.points) finished += point.load ? 1 : 0;
  std::vector<std::string> warnings = comparison.warnings;
  const auto add = [&](const std::string& warning) { warnings.push_back(text::printable(warning)); };
  for (const WarningFamily& family : families_of(comparison.points)) {
    if (family.versions.size() > most_versions) {
      const Version& first = family.versions.front();
      add(fmt::format("{}, with their own numbers: {}", whose(first.label, family.points), first.text));
      continue;
    }
    for (const auto& [text, label, points] : family.versions) {
      add(points == finished ? text : fmt::format("{}: {}", whose(label, points), text));
    }
  }
  return warnings;
}

}  // namespace darkshower::detail
