#include "summaries.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

#include "console.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/theory_summary.hpp"
#include "darkshower/run/uncertainty_plan.hpp"

namespace darkshower::app {
namespace {

std::string shown(const Json& value, const char* unit = "") {
  if (value.is_string()) return text::printable(value.get<std::string>());
  if (value.is_array()) return to_text(value) + unit;
  const bool known = value.is_number() && std::isfinite(value.get<double>());
  return known ? fmt::format("{:.6g}{}", value.get<double>(), unit) : "none";
}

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

struct Row {
  const char* name;
  const char* key;
  const char* unit;
};

constexpr std::array theory_rows{Row{"regime", "regime", ""},
                                 Row{"Lambda", "lambda", " GeV"},
                                 Row{"alpha*", "alpha_star", ""},
                                 Row{"gamma", "gamma", ""},
                                 Row{"quark mass", "quark_mass", " GeV"},
                                 Row{"confinement scale", "confinement_scale", " GeV"},
                                 Row{"cutoff", "cutoff", " GeV"},
                                 Row{"alpha(hard scale)", "alpha_at_hard_scale", ""},
                                 Row{"largest alpha*Nc", "max_alpha_nc", ""}};

std::string row_text(const std::string& name, const std::string& value) {
  return fmt::format("  {:<19}{}\n", name, value);
}

std::string spectrum_text(const Json& mesons, int spin) {
  constexpr std::size_t in_a_row = 4;
  std::vector<std::string> cells;
  for (const Json& meson : mesons) {
    if (meson["spin"] != spin) continue;
    cells.push_back(fmt::format("{}{}: {}", meson["diagonal"] == true ? "" : "+-", meson["code"].get<int>(),
                                shown(meson["mass"], " GeV")));
  }
  std::string text;
  for (std::size_t i = 0; i < cells.size(); i += in_a_row) {
    const auto row = std::span(cells).subspan(i, std::min(in_a_row, cells.size() - i));
    text += row_text(i > 0 ? "" : (spin == 0 ? "pions" : "rhos"), fmt::format("{}", fmt::join(row, ", ")));
  }
  return text;
}

std::string hadrons_text(const Json& hadrons) {
  const Json& heaviness = hadrons["quark_over_confinement_scale"];
  return "Dark mesons from Lund strings\n" + spectrum_text(hadrons["mesons"], 0) + spectrum_text(hadrons["mesons"], 1) +
         row_text("constituent mass", shown(hadrons["constituent_mass"], " GeV")) +
         row_text("a, b, r",
                  fmt::format("{}, {}, {}", shown(hadrons["a"]), shown(hadrons["b"], "/GeV^2"), shown(hadrons["r"]))) +
         row_text("sigma", shown(hadrons["sigma"], " GeV")) +
         row_text("stop mass", shown(hadrons["stop_mass"], " GeV")) +
         "The model needs a quark under twice the confinement scale" +
         (heaviness.is_null() ? "" : fmt::format(" (the lightest has {:.3g} times)", heaviness.get<double>())) +
         ", and makes mesons only.\n";
}

std::string strings_text(const Json& counts) {
  const auto count = [&](const char* name) { return counts[name].get<std::uint64_t>(); };
  return fmt::format("Strings: {}, of which {} short, {} light, {} forced and {} failed; {} joins", count("strings"),
                     count("short_strings"), count("light_strings"), count("forced_strings"), count("failed_strings"),
                     count("joins"));
}

}  // namespace

std::string theory_text(const Json& stored) {
  const Json theory = detail::shown_theory(stored);
  std::string text = fmt::format("SU({}) with {} flavours, {} backend\n", shown(theory["nc"]), shown(theory["nf"]),
                                 shown(theory["backend"]));
  const auto add = [&](const std::string& name, const std::string& value) { text += row_text(name, value); };
  for (const Row& row : theory_rows) {
    if (!theory[row.key].is_null()) add(row.name, shown(theory[row.key], row.unit));
  }
  if (!theory["landau_pole"].is_null()) add("Landau pole", shown(theory["landau_pole"], " GeV"));
  for (const Json& stretch : theory["stretches"]) {
    if (theory["stretches"].size() == 1) break;
    const std::string regime = stretch["regime"].is_null() ? "" : shown(stretch["regime"]) + ", ";
    add(stretch["from"].is_null() ? "lowest range" : "above " + shown(stretch["from"], " GeV "),
        fmt::format("{} flavours, {}Lambda {}", shown(stretch["nf"]), regime, shown(stretch["lambda"], " GeV")));
  }
  if (theory["max_alpha_nc"] > 3) text += "Where alpha*Nc is large, a parton shower is a model, not a prediction.\n";
  return theory.contains("hadrons") ? text + hadrons_text(theory["hadrons"]) : text;
}

std::string variations_text(const Json& variations) {
  std::string text = "Variations\n";
  for (const auto& [name, entry] : variations.items()) {
    if (entry["status"] != "done") {
      text += row_text(name, "not run: " + shown(entry["reason"]));
      continue;
    }
    text += row_text(name, detail::variation_change_text(entry));
    if (entry.contains("note")) text += row_text("", shown(entry["note"]));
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
  add("", [](const Json& point) { return shown(point["label"]); });
  for (const Row& row : theory_rows) {
    const auto cell_of = [&](const Json& point) {
      const Json theory = detail::shown_theory(point["theory"]);
      return theory.contains(row.key) && !theory[row.key].is_null() ? shown(theory[row.key], row.unit) : "";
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
