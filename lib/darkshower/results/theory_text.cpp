#include "darkshower/results/theory_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <span>

#include "darkshower/base/text.hpp"
#include "darkshower/event/particle_codes.hpp"
#include "darkshower/results/theory_summary.hpp"

namespace darkshower::detail {
namespace {

std::string spectrum_text(const Json& mesons, int spin) {
  constexpr std::size_t in_a_row = 4;
  std::vector<std::string> cells;
  for (const Json& meson : mesons) {
    if (meson["spin"] != spin) continue;
    cells.push_back(fmt::format("{}{}: {}", meson["diagonal"] == true ? "" : "+-", meson["code"].get<int>(),
                                value_text(meson["mass"], " GeV")));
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
         row_text("constituent mass", value_text(hadrons["constituent_mass"], " GeV")) +
         row_text("a, b, r", fmt::format("{}, {}, {}", value_text(hadrons["a"]), value_text(hadrons["b"], "/GeV^2"),
                                         value_text(hadrons["r"]))) +
         row_text("sigma", value_text(hadrons["sigma"], " GeV")) +
         row_text("stop mass", value_text(hadrons["stop_mass"], " GeV")) +
         "The model needs a quark under twice the confinement scale" +
         (heaviness.is_null() ? "" : fmt::format(" (the lightest has {:.3g} times)", heaviness.get<double>())) +
         ", and makes mesons only.\n";
}

std::string product_text(int code) {
  if (code == codes::unseen) return "unseen";
  if (code == 0 || std::abs(code) > 5) return std::to_string(code);
  return fmt::format("{}{}", "duscb"[std::abs(code) - 1], code < 0 ? "bar" : "");
}

std::string decays_text(const Json& tables) {
  std::string text = "Decays, which Pythia makes\n";
  for (const Json& table : tables) {
    text += row_text(table["code"].dump(), table["channels"].empty() ? "stable, and invisible"
                                                                     : "c tau " + value_text(table["lifetime"], " mm"));
    for (const Json& channel : table["channels"]) {
      text += row_text("", fmt::format("{:<12}{} {}", value_text(channel["share"]),
                                       product_text(channel["products"][0]), product_text(channel["products"][1])));
    }
  }
  return text;
}

}  // namespace

std::string value_text(const Json& value, const char* unit) {
  if (value.is_string()) return text::printable(value.get<std::string>());
  if (value.is_array()) return to_text(value) + unit;
  const bool known = value.is_number() && std::isfinite(value.get<double>());
  return known ? fmt::format("{:.6g}{}", value.get<double>(), unit) : "none";
}

std::string row_text(const std::string& name, const std::string& value) {
  return fmt::format("  {:<19}{}\n", name, value);
}

std::string theory_text(const Json& stored) {
  const Json theory = shown_theory(stored);
  std::string text = fmt::format("SU({}) with {} flavours, {} backend\n", value_text(theory["nc"]),
                                 value_text(theory["nf"]), value_text(theory["backend"]));
  const auto add = [&](const std::string& name, const std::string& value) { text += row_text(name, value); };
  for (const TheoryRow& row : theory_rows) {
    if (!theory[row.key].is_null()) add(row.name, value_text(theory[row.key], row.unit));
  }
  if (!theory["landau_pole"].is_null()) add("Landau pole", value_text(theory["landau_pole"], " GeV"));
  for (const Json& stretch : theory["stretches"]) {
    if (theory["stretches"].size() == 1) break;
    const std::string regime = stretch["regime"].is_null() ? "" : value_text(stretch["regime"]) + ", ";
    add(stretch["from"].is_null() ? "lowest range" : "above " + value_text(stretch["from"], " GeV "),
        fmt::format("{} flavours, {}Lambda {}", value_text(stretch["nf"]), regime,
                    value_text(stretch["lambda"], " GeV")));
  }
  if (theory["max_alpha_nc"] > 3) text += "Where alpha*Nc is large, a parton shower is a model, not a prediction.\n";
  if (theory.contains("hadrons")) text += hadrons_text(theory["hadrons"]);
  return theory.contains("decays") ? text + decays_text(theory["decays"]) : text;
}

}  // namespace darkshower::detail
