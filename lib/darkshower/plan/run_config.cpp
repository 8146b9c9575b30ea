#include "darkshower/plan/run_config.hpp"

#include <fmt/format.h>

#include <numeric>

#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/hdf5/hdf5_file.hpp"
#include "darkshower/formats/table/coupling_table.hpp"
#include "darkshower/settings/analysis_section.hpp"

namespace darkshower {

CouplingConfig coupling_config(const Settings& settings, std::optional<TableSource>& table) {
  CouplingConfig config{settings.get<std::string>("coupling.backend"),     settings.find<double>("coupling.lambda"),
                        settings.find<double>("coupling.alpha"),           settings.find<double>("coupling.at_scale"),
                        settings.find<double>("theory.confinement_scale"), settings.get<bool>("coupling.thresholds"),
                        settings.get<bool>("coupling.above_fixed_point")};
  config.alpha_star = settings.find<double>("coupling.alpha_star");
  config.gamma = settings.find<double>("coupling.gamma");
  if (config.backend != "table") return config;
  const Json rows = settings.value("coupling.table");
  const auto path = rows.is_null() ? settings.get<std::string>("coupling.file") : "";
  std::string listed;
  for (const Json& row : rows) listed += to_text(row[0]) + ' ' + to_text(row[1]) + '\n';
  try {
    CouplingTable read = path.empty() ? parse_coupling_table(listed, "row")
                                      : parse_coupling_table(read_text_file(path, limits::table_file_bytes), path);
    std::string numbers;
    for (const TablePoint& point : read.points) numbers += fmt::format("{} {}\n", point.mu, point.alpha);
    table = {path, text::checksum(numbers), read.lowest_line, read.highest_line};
    config.table = std::move(read.points);
  } catch (const InputError& error) {
    throw InputError(path.empty() ? "coupling.table" : "coupling.file", error.what());
  }
  return config;
}

Theory theory_config(const Settings& settings) {
  Theory theory{settings.get<int>("theory.nc"), settings.get<int>("theory.nf")};
  const Json mass = settings.value("theory.quark_mass");
  if (mass.is_array()) theory.quark_masses = mass.get<std::vector<double>>();
  if (mass.is_number()) theory.quark_masses.assign(theory.nf, mass.get<double>());
  return theory;
}

std::optional<double> cutoff_of(const Settings& settings, const CouplingModel& model) {
  if (settings.is_given("shower.cutoff")) return settings.get<double>("shower.cutoff");
  if (!model.confinement_scale()) return std::nullopt;
  return settings.get<double>("shower.cutoff_factor") * *model.confinement_scale();
}

ShowerConfig shower_config(const Settings& settings, const Theory& theory) {
  return {.theory = theory,
          .gluon_splitting = settings.get<bool>("shower.gluon_splitting"),
          .matrix_element = settings.get<bool>("shower.matrix_element"),
          .mass_effects = settings.get<bool>("shower.mass_effects"),
          .record_history = settings.get<bool>("output.history"),
          .model = settings.get<std::string>("shower.model") == "nll" ? ShowerModel::nll : ShowerModel::dipole,
          .cmw = settings.find<bool>("shower.cmw"),
          .scale_factor = settings.get<double>("shower.scale_factor")};
}

ProcessConfig process_config(const Settings& settings) {
  return {settings.get<std::string>("process.type") == "gg" ? Decay::gg : Decay::qq,
          settings.get<double>("process.energy"), settings.find<int>("process.flavour"),
          settings.find<int>("process.spin").value_or(1)};
}

LheConfig lhe_config(const Settings& settings, const Theory& theory) {
  std::vector<int> standard_codes(std::max(theory.nf, codes::pythia_flavours));
  std::iota(standard_codes.begin(), standard_codes.end(), codes::dark_quark_offset + 1);
  const auto quarks = settings.find<std::vector<int>>("process.dark_quarks").value_or(standard_codes);
  std::vector<int> in_order(quarks.size());
  std::iota(in_order.begin(), in_order.end(), 1);
  const auto flavours = settings.find<std::vector<int>>("process.dark_flavours").value_or(in_order);
  if (flavours.size() != quarks.size() ||
      (settings.is_given("process.dark_flavours") && !settings.is_given("process.dark_quarks"))) {
    throw InputError("process.dark_flavours", "needs one flavour for each code in process.dark_quarks");
  }
  LheConfig config{.start_at_scalup = settings.get<std::string>("process.start_scale") == "scalup"};
  const auto add = [&](const char* key, int code, int flavour) {
    if (!config.flavour_of_code.emplace(code, flavour).second) {
      throw InputError(key, fmt::format("the code {} is mapped twice: keep one", code));
    }
  };
  for (std::size_t i = 0; i < quarks.size(); ++i) add("process.dark_quarks", quarks[i], flavours[i]);
  for (const int code : settings.get<std::vector<int>>("process.dark_gluons")) add("process.dark_gluons", code, 0);
  return config;
}

AnalysisConfig analysis_config(const Settings& settings) {
  AnalysisConfig config = detail::analysis_config_in(settings.resolved());
  if (config.particle_table) detail::require_hdf5();
  return config;
}

}  // namespace darkshower
