#pragma once

#include <pybind11/numpy.h>
#include <pybind11/stl.h>

#include "darkshower/event/event_batch.hpp"
#include "darkshower/plan/run_plan.hpp"
#include "darkshower/results/comparison.hpp"
#include "darkshower/settings/run_file.hpp"
#include "job.hpp"

/// darkshower._core, whose interface is in _core.pyi. Results and tables cross as JSON, and events as whole columns.
namespace darkshower::python {

using Doubles = py::array_t<double, py::array::c_style | py::array::forcecast>;

void bind_settings(py::module_& module);
void bind_theory(py::module_& module);
void bind_events(py::module_& module);
void bind_reports(py::module_& module);
void bind_runs(py::module_& module);

struct Report {
  Comparison comparison;
  ComparisonChoice choice;
};

/// Read-only arrays that share the batch, by the names of particles.h5. `of_jets` chooses those that need the jets.
py::dict arrays_of(const std::shared_ptr<const EventBatch>& batch, bool of_jets);

/// For a job that calls none of the user's functions, whichever the settings name.
detail::SharedParts parts_without_functions(const Job& job);
/// Throws InputError, as the command does, for a scan.
const Settings& settings_of_one_run(const RunFile& file, const char* function);

}  // namespace darkshower::python
