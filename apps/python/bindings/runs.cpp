#include <fmt/format.h>
#include <fmt/ranges.h>

#include "bindings.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/settings/variation_table.hpp"
#include "darkshower/store/compared_folders.hpp"
#include "darkshower/store/report_files.hpp"
#include "darkshower/store/scan.hpp"

namespace darkshower::python {
namespace {

/// By name. Each takes the arrays of a batch's particles and those of its jets.
using Functions = std::map<std::string, py::function>;

detail::SharedParts parts_with(const Functions& functions, Job& job) {
  detail::SharedParts shared;
  shared.functions = [&](const std::string& name) -> detail::BatchFunction {
    if (!functions.contains(name)) return {};
    return [&job, &function = functions.at(name)](const EventBatch& reused) {
      // The user may keep it.
      const auto batch = std::make_shared<EventBatch>(EventBatch{reused.number,
                                                                 reused.weight,
                                                                 reused.count,
                                                                 reused.particles,
                                                                 reused.code,
                                                                 reused.jet,
                                                                 reused.jet_event,
                                                                 reused.jets,
                                                                 {},
                                                                 {},
                                                                 {},
                                                                 {}});
      std::vector<double> values;
      job.on_caller([&] {
        const Doubles given(function(arrays_of(batch, false), arrays_of(batch, true)));
        values.assign(given.data(), given.data() + given.size());
      });
      return values;
    };
  };
  shared.stop = job.control().stop;
  return shared;
}

RunTarget target_of(const std::string& folder, const std::string& shard, bool force, bool extend,
                    const std::optional<std::string>& hepmc, const std::optional<std::string>& lhe) {
  return {folder, hepmc, Shard::parse(shard), force, lhe, extend};
}

void warn_of_unwritten_tables(const Settings& settings, const Job& job) {
  for (const detail::Output* table : detail::tables_of(settings)) {
    job.warn_all({fmt::format("{}: {} is not written, since no folder is given as out", table->key, table->file)});
  }
  if (detail::varies_files(settings)) {
    job.warn_all({"output.variations: their files are not written, since no folder is given as out"});
  }
}

py::bytes generated(const RunFile& file, const Functions& functions, const RunTarget& target,
                    const py::object& monitor) {
  std::string text;
  Job job(monitor);
  job.run([&] {
    detail::SharedParts shared = parts_with(functions, job);
    const RunPlan plan = RunPlan::from(settings_of_one_run(file, "generate"), shared);
    job.warn_all(plan.warnings());
    if (target.folder.empty()) warn_of_unwritten_tables(plan.settings(), job);
    const Result result =
        target.folder.empty() ? simulate(plan, {}, job.control(), target.shard) : generate(plan, target, job.control());
    job.warn_all(result.head.get<detail::ResultHead>().warnings);
    text = result_text(result);
  });
  return text;
}

detail::ComparedSource scanned_in_memory(Scan& scan, const RunFile& file, const Shard& shard, const Job& job) {
  for (const ScanPoint& point : expand_scan(file)) warn_of_unwritten_tables(point.applied_to(file.settings), job);
  detail::ComparedSource source{"", "scan"};
  const auto keep = [&](const std::string& folder, const Result& result) {
    source.texts[folder] = std::make_shared<const std::string>(result_text(result));
  };
  if (!scan.simulate(job.control(), shard, keep)) throw detail::Stopped();
  source.scan = scan.manifest().get<detail::ScanRecord>();
  return source;
}

/// The comparison and, in memory, the manifest and the text of each result.
py::tuple scanned(const RunFile& file, const Functions& functions, const RunTarget& target, bool draws,
                  const std::optional<std::string>& reference, const py::object& monitor) {
  const ComparisonChoice choice{reference};
  std::optional<Comparison> comparison;
  detail::ComparedSource source;
  Job job(monitor);
  job.run([&] {
    detail::check_point_file_names(target);
    Scan scan(file, choice, parts_with(functions, job));
    job.warn_all(scan.warnings());
    for (const detail::PointRecord& point : scan.manifest().get<detail::ScanRecord>().points) {
      if (point.status != detail::Status::impossible) continue;
      job.warn_all({fmt::format("{} is impossible: {}", text::printable(point.label), point.reason)});
    }
    if (target.folder.empty()) {
      source = scanned_in_memory(scan, file, target.shard, job);
      comparison.emplace(detail::compare({source}, false, choice));
    } else {
      if (!target.force)
        detail::claim_report_names(target.folder, detail::report_parts(file.settings, scan.manifest(), draws));
      if (!scan.run(target, job.control(), [](std::size_t /*points*/, std::uint64_t /*events*/) {})) return;
      if (scan.comparison()) comparison.emplace(*scan.comparison());
    }
    job.warn_all(comparison->warnings());
  });
  py::dict texts;
  for (const auto& [folder, text] : source.texts) texts[folder.c_str()] = py::bytes(*text);
  return py::make_tuple(Report{std::move(comparison.value()), choice}, source.scan ? to_text(*source.scan) : "", texts);
}

}  // namespace

void bind_runs(py::module_& module) {
  py::class_<RunTarget>(module, "Target").def(py::init(&target_of));
  module.def("generate", generated);
  module.def("scan", scanned);
}

}  // namespace darkshower::python
