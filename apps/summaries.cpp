#include "summaries.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "console.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/efficiency.hpp"
#include "darkshower/results/theory_summary.hpp"
#include "darkshower/results/theory_text.hpp"

namespace darkshower::app {
namespace {

using detail::row_text;
using detail::theory_rows;
using detail::value_text;

std::string mean_text(const detail::Mean& mean) {
  if (!std::isfinite(mean.value)) return "";
  return fmt::format("{:.4g}", mean.value) +
         (std::isfinite(mean.error) ? fmt::format(" +- {:.2g}", mean.error) : " (no error)");
}

std::string band_text(const detail::MeanBand& band) {
  return std::isfinite(band.low) ? fmt::format("{:.4g} to {:.4g}", band.low, band.high) : "";
}

std::string strings_text(const HadronStatistics& counts) {
  return fmt::format("Strings: {}, of which {} short, {} light, {} forced and {} failed; {} joins", counts.strings,
                     counts.short_strings, counts.light_strings, counts.forced_strings, counts.failed_strings,
                     counts.joins);
}

std::string collisions_text(const detail::CollisionCounts& counts, const std::optional<CrossSection>& in_pb) {
  return fmt::format("Pythia: {} hard processes, of which {} vetoed and {} failed; {}", counts.hard_processes,
                     counts.vetoed, counts.failed,
                     in_pb ? fmt::format("cross section {} pb", mean_text({in_pb->value, in_pb->error}))
                           : "no cross section is known");
}

std::string efficiency_text(const Result& result, const detail::ResultHead& head,
                            const detail::Efficiency& efficiency) {
  std::string text = "Efficiency after each cut\n";
  for (const detail::CutStep& step : efficiency.cut_flow) {
    text += row_text(step.observable, fmt::format("{:<24}{} events", mean_text(step.efficiency), step.events));
  }
  if (!result.variations.empty())
    text += row_text("band", band_text(detail::band_of(result, head, result.tally.distributions.size() - 1)));
  return std::string(text::trim(text));
}

/// In the order of the registry, and then the others.
std::vector<std::string> shown_names(const detail::ListedObservables& listed) {
  std::vector<std::string> names;
  for (const auto& [name, observable] : listed) {
    if (!observable.y_binning && observable.same_as.empty()) names.push_back(name);
  }
  const auto place = [](const std::string& name) {
    const Observable* found = find_observable(name);
    return found != nullptr ? found : std::to_address(observables().end());
  };
  std::stable_sort(names.begin(), names.end(), [&](auto& a, auto& b) { return place(a) < place(b); });
  return names;
}

}  // namespace

std::string variations_text(const std::vector<detail::VariationRecord>& variations) {
  std::string text = "Variations\n";
  for (const detail::VariationRecord& variation : variations) {
    const bool done = variation.status == detail::Status::done;
    text +=
        row_text(variation.name, done ? detail::change_text(variation) : "not run: " + value_text(variation.reason));
    if (done && !variation.note.empty()) text += row_text("", value_text(variation.note));
  }
  return std::string(text::trim(text));
}

std::string side_by_side(const Comparison& comparison) {
  using Point = detail::ComparedPoint;
  const std::vector<Point>& points = comparison.record().points;
  constexpr std::size_t most_columns = 5;
  if (points.size() > most_columns) return "";
  std::string text;
  const auto add = [&](const std::string& name, const auto& cell_of) {
    std::string line = fmt::format("{:<19}", name);
    for (const Point& point : points) line += fmt::format(" {:>23}", cell_of(point));
    text += line + '\n';
  };
  add("", [](const Point& point) { return value_text(point.label); });
  for (const detail::TheoryRow& row : theory_rows) {
    const auto cell_of = [&](const Point& point) {
      const Json theory = detail::shown_theory(or_null(point.theory));
      return theory.contains(row.key) && !theory[row.key].is_null() ? value_text(theory[row.key], row.unit) : "";
    };
    const auto has_value = [&](const Point& point) { return !cell_of(point).empty(); };
    if (std::any_of(points.begin(), points.end(), has_value)) add(row.name, cell_of);
  }
  for (const std::string& name : shown_names(comparison.record().observables)) {
    add(name, [&](const Point& point) { return point.means.count(name) > 0 ? mean_text(point.means.at(name)) : ""; });
    const auto has_band = [&](const Point& point) { return point.bands.count(name) > 0; };
    if (std::none_of(points.begin(), points.end(), has_band)) continue;
    add("  band", [&](const Point& point) { return has_band(point) ? band_text(point.bands.at(name)) : ""; });
  }
  nlohmann::ordered_map<std::string, std::map<const Point*, const detail::Estimates*>> slopes;
  for (const detail::Slope& row : comparison.record().slopes) {
    if (row.is_within_run()) slopes[row.observable][&points[row.points[0]]] = &row.estimates;
  }
  for (const auto& [name, found] : slopes) {
    const auto add_row = [&, &of = found](const std::string& title, const auto& text_of) {
      add(title, [&](const Point& point) { return of.contains(&point) ? text_of(*of.at(&point)) : ""; });
    };
    add_row(name + " slope", [](const auto& runs) { return mean_text({runs.at("").value, runs.at("").error}); });
    if (std::ranges::none_of(found, [](const auto& each) { return each.second->size() > 1; })) continue;
    add_row("  band", [](const auto& runs) {
      const auto [low, high] = detail::envelope_of(runs);
      return band_text({low, high});
    });
  }
  return text;
}

int close_run(const Result& result, const std::string& events_and_time, const std::string& folder) {
  const detail::ResultHead head = result.head;
  const auto events = static_cast<double>(
      std::max<std::uint64_t>(head.collisions ? head.collisions->kept() : result.tally.sums.events, 1));
  if (head.hadrons) say(strings_text(*head.hadrons));
  if (head.collisions) say(collisions_text(*head.collisions, head.cross_section));
  if (const auto efficiency = detail::efficiency_of(result, head)) say(efficiency_text(result, head, *efficiency));
  const auto particles = static_cast<double>(head.hadrons ? head.hadrons->hadrons : head.shower.value().partons);
  const std::string totals = fmt::format("{}, {:.4g} {} each", events_and_time, particles / events,
                                         head.collisions ? "dark mesons"
                                         : head.hadrons  ? "hadrons"
                                                         : "particles");
  const std::string path = (std::filesystem::path(folder) / result_file).string();
  const std::string left =
      result.stored ? path + " is marked partial" : "The earlier results are kept, and these are not";
  say(result.partial() ? fmt::format("Stopped by a signal after {}. {}.", totals, left)
                       : fmt::format("{}. Results: {}", totals, path));
  return result.partial() ? exit_failed : exit_done;
}

}  // namespace darkshower::app
