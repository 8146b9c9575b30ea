#include "summaries.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "console.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/plan/uncertainty_plan.hpp"
#include "darkshower/results/theory_summary.hpp"
#include "darkshower/results/theory_text.hpp"

namespace darkshower::app {
namespace {

using detail::row_text;
using detail::theory_rows;
using detail::value_text;

std::string mean_text(const Json& mean) {
  if (!mean.is_array() || !std::isfinite(mean[0].get<double>())) return "";
  const double error = mean[1];
  return fmt::format("{:.4g}", mean[0].get<double>()) +
         (std::isfinite(error) ? fmt::format(" +- {:.2g}", error) : " (no error)");
}

std::string band_text(const Json& entry) {
  if (entry.is_null() || !std::isfinite(entry["band"][0].get<double>())) return "";
  return fmt::format("{:.4g} to {:.4g}", entry["band"][0].get<double>(), entry["band"][1].get<double>());
}

std::string strings_text(const Json& counts) {
  const auto count = [&](const char* name) { return counts[name].get<std::uint64_t>(); };
  return fmt::format("Strings: {}, of which {} short, {} light, {} forced and {} failed; {} joins", count("strings"),
                     count("short_strings"), count("light_strings"), count("forced_strings"), count("failed_strings"),
                     count("joins"));
}

}  // namespace

std::string variations_text(const Json& variations) {
  std::string text = "Variations\n";
  for (const auto& [name, entry] : variations.items()) {
    if (entry["status"] != "done") {
      text += row_text(name, "not run: " + value_text(entry["reason"]));
      continue;
    }
    text += row_text(name, detail::variation_change_text(entry));
    if (entry.contains("note")) text += row_text("", value_text(entry["note"]));
  }
  return std::string(text::trim(text));
}

std::string side_by_side(const Comparison& comparison) {
  const Json& points = comparison.points();
  constexpr std::size_t most_columns = 5;
  if (points.size() > most_columns) return "";
  std::string text;
  const auto add = [&](const std::string& name, const auto& cell_of) {
    std::string line = fmt::format("{:<19}", name);
    for (const Json& point : points) line += fmt::format(" {:>23}", cell_of(point));
    text += line + '\n';
  };
  add("", [](const Json& point) { return value_text(point["label"]); });
  for (const detail::TheoryRow& row : theory_rows) {
    const auto cell_of = [&](const Json& point) {
      const Json theory = detail::shown_theory(point["theory"]);
      return theory.contains(row.key) && !theory[row.key].is_null() ? value_text(theory[row.key], row.unit) : "";
    };
    const auto has_value = [&](const Json& point) { return !cell_of(point).empty(); };
    if (std::any_of(points.begin(), points.end(), has_value)) add(row.name, cell_of);
  }
  for (const Observable& observable : observables()) {
    const std::string name(observable.name);
    const Json listed = detail::field(comparison.observables(), name);
    if (observable.y_binning || listed.is_null() || !listed["same_as"].is_null()) continue;
    add(name, [&](const Json& point) { return mean_text(point["means"].value(name, Json())); });
    if (std::any_of(points.begin(), points.end(), [&](const Json& point) { return point["bands"].contains(name); })) {
      add("  band", [&](const Json& point) { return band_text(detail::field(point["bands"], name)); });
    }
  }
  return text;
}

int close_run(const Result& result, const std::string& events_and_time, const std::string& folder) {
  const auto events = static_cast<double>(std::max<std::uint64_t>(result.tally.sums.events, 1));
  const bool hadrons = result.head.contains("hadrons");
  if (hadrons) say(strings_text(result.head["hadrons"]));
  const Json& particles = hadrons ? result.head["hadrons"]["hadrons"] : result.head["shower"]["partons"];
  const std::string totals = fmt::format("{}, {:.4g} {} each", events_and_time, particles.get<double>() / events,
                                         hadrons ? "hadrons" : "particles");
  const std::string path = (std::filesystem::path(folder) / result_file).string();
  const std::string left =
      result.stored ? path + " is marked partial" : "The earlier results are kept, and these are not";
  say(result.partial() ? fmt::format("Stopped by a signal after {}. {}.", totals, left)
                       : fmt::format("{}. Results: {}", totals, path));
  return result.partial() ? exit_failed : exit_done;
}

}  // namespace darkshower::app
