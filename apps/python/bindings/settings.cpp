#include <fmt/format.h>

#include "bindings.hpp"
#include "darkshower/analysis/families.hpp"
#include "darkshower/coupling/tabulation.hpp"
#include "darkshower/settings/scan_case.hpp"

namespace darkshower::python {
namespace {

RunFile read_settings(const std::optional<std::string>& path, const std::string& text,
                      const std::vector<std::string>& changes, const py::object& monitor) {
  std::vector<Override> overrides;
  overrides.reserve(changes.size());
  for (const std::string& change : changes) overrides.push_back({"changes", change});
  RunFile file = path ? read_run_file(*path, overrides) : parse_run_file(text, {"settings"}, overrides);
  for (const std::string& warning : file.warnings) monitor.attr("warn")(text_of(warning));
  return file;
}

RunFile one_case(const RunFile& file, const std::string& name, const py::object& monitor) {
  const detail::ChosenCase chosen = detail::choose_case(file, name);
  if (!chosen.remark.empty()) monitor.attr("warn")(text_of(chosen.remark));
  return {chosen.settings, file.origin};
}

/// The settings of an earlier result may have the definition already, but no other one.
void define(RunFile& file, const std::string& name, const std::string& definition, const std::string& bins) {
  const Origin origin{"observables"};
  try {
    detail::check_own_name(name);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", origin.source, error.what()));
  }
  for (const auto& [section, text] : {std::pair{"analysis.define.", definition}, {"analysis.binning.", bins}}) {
    for (const Assignment& own : parse_assignments(section + name, parse_yaml(text, origin), origin)) {
      const Assignment* given = file.settings.assignment_of(own.key);
      if (given != nullptr && given->value != own.value && !own.key.ends_with(".version")) {
        refuse_setting(given->origin, own.key, "conflicts with the observable of this name: keep one");
      }
      file.settings.assign(own);
      file.overrides.push_back(own);
    }
  }
}

std::vector<std::pair<double, double>> table_of(const py::function& alpha) {
  std::vector<std::pair<double, double>> rows;
  const auto values_at = [&](const std::vector<double>& scales) { return alpha(scales).cast<std::vector<double>>(); };
  for (const TablePoint& row : detail::tabulate(values_at)) rows.emplace_back(row.mu, row.alpha);
  return rows;
}

}  // namespace

const Settings& settings_of_one_run(const RunFile& file, const char* function) {
  if (!file.scan) return file.settings;
  refuse_setting(file.origin.at(file.scan->line), "scan",
                 fmt::format("'{}' makes one run: choose a case, or use 'scan'", function));
}

void bind_settings(py::module_& module) {
  py::class_<RunFile>(module, "RunFile")
      .def(py::init(&read_settings))
      .def("case", one_case)
      .def("define", define)
      .def("copy", [](const RunFile& file) { return file; });
  module.def("tabulate", table_of);
}

}  // namespace darkshower::python
