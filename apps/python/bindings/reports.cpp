#include "bindings.hpp"
#include "darkshower/results/comparison_tables.hpp"
#include "darkshower/results/conclusion.hpp"
#include "darkshower/results/plotter_input.hpp"
#include "darkshower/results/point_warnings.hpp"
#include "darkshower/store/compared_folders.hpp"
#include "darkshower/store/report_files.hpp"

namespace darkshower::python {
namespace {

namespace fs = std::filesystem;
using detail::ReportFiles;

/// Its folder, its name, and, in memory, a scan's manifest and the text of each result.
using Source = std::tuple<std::string, std::string, std::string, std::map<std::string, std::string>>;

Report compared(std::vector<Source> given, bool allow_partial, const std::optional<std::string>& reference,
                const std::vector<std::string>& observables) {
  const py::gil_scoped_release released;
  std::vector<detail::ComparedSource> sources;
  for (Source& each : given) {
    auto [folder, name, manifest, texts] = std::move(each);
    detail::ComparedSource& source = sources.emplace_back(detail::ComparedSource{folder, name});
    if (!manifest.empty()) source.scan = Json::parse(manifest).get<detail::ScanRecord>();
    for (auto& [point, text] : texts) source.texts[point] = std::make_shared<const std::string>(std::move(text));
  }
  const ComparisonChoice choice{reference, observables};
  return {detail::compare(sources, allow_partial, choice), choice};
}

std::string contents_of(const Report& report) {
  const detail::ComparisonRecord& record = report.comparison.record();
  Json contents{{"conclusion", detail::conclusion_of(record)}, {"warnings", detail::report_warnings(record)}};
  for (const detail::ComparedPoint& point : record.points) contents["labels"].push_back(point.label);
  for (const auto& [name, table] : detail::tables_of(record)) {
    contents["tables"][fs::path(name).stem().string()] = {{"header", table.header}, {"rows", table.rows}};
  }
  return to_text(contents);
}

std::string plotter_text(const Report& report) {
  return to_text(detail::plotter_input(report.comparison, report.choice));
}

/// `draw` gives the page and its figures. An earlier report stays until this one is whole.
void write_report(const Report& report, const std::string& out, const std::vector<std::string>& folders, bool force,
                  const std::optional<py::function>& draw, const py::object& monitor) {
  Job job(monitor);
  job.run([&] {
    const FolderLock lock(out);
    ReportFiles::Contents files = detail::report_tables(report.comparison);
    if (!force) {
      detail::check_report_folder(out, {folders.begin(), folders.end()});
      const auto has = [&](const char* table) { return files.contains(table); };
      detail::claim_report_names(out, detail::report_parts(has, draw.has_value()));
    }
    if (draw) job.on_caller([&] { files.merge((*draw)().cast<ReportFiles::Contents>()); });
    const ReportFiles earlier(out);
    earlier.replace(files, force);
    for (const std::string& remark : earlier.remarks_on_changed(files)) job.control().inform(remark);
  });
}

/// As this release would store it.
py::bytes stored_result(const std::string& path) {
  std::string text;
  {
    const py::gil_scoped_release released;
    text = result_text(read_result(path));
  }
  return text;
}

}  // namespace

void bind_reports(py::module_& module) {
  const py::call_guard<py::gil_scoped_release> unlocked;
  py::class_<Report>(module, "Comparison")
      .def(py::init(&compared))
      .def("contents", contents_of, unlocked)
      .def("plotter_input", plotter_text, unlocked)
      .def("write", write_report);
  module.def("read_result", stored_result);
}

}  // namespace darkshower::python
