#include "bindings.hpp"

namespace darkshower::python {
namespace {

const Settings& base_settings(const RunFile& file, const Job& job) {
  if (file.scan) job.warn_all({"the scan section is not applied: choose one of its cases or points with case=NAME"});
  return file.settings;
}

std::string described(const RunFile& file, const py::object& monitor) {
  Json theory;
  Job job(monitor);
  job.run([&] {
    std::vector<std::string> warnings;
    theory = describe_theory(base_settings(file, job), warnings);
    job.warn_all(warnings);
    if (theory["cutoff"].is_null()) job.warn_all({"there is no confinement scale, so a run will need shower.cutoff"});
  });
  return to_text(theory);
}

CouplingModel solved_coupling(const RunFile& file, const py::object& monitor) {
  std::optional<CouplingModel> model;
  Job job(monitor);
  job.run([&] {
    detail::KnownColliders colliders;
    std::vector<std::string> warnings;
    const Settings settings = detail::with_card_theory(base_settings(file, job), colliders, warnings);
    job.warn_all(warnings);
    model = settings.locating_errors([&] { return PhysicsPlan(settings).model(); });
  });
  return std::move(*model);
}

Doubles alpha_at(const CouplingModel& model, const Doubles& scales) {
  Doubles values(scales.size());
  const std::span<const double> mu(scales.data(), scales.size());
  double* alpha = values.mutable_data();
  const py::gil_scoped_release released;
  for (const double each : mu) *alpha++ = each > 0 && std::isfinite(each) ? model.alpha(each) : undefined;
  return values;
}

}  // namespace

void bind_theory(py::module_& module) {
  module.def("describe", described);
  py::class_<CouplingModel>(module, "Coupling")
      .def(py::init(&solved_coupling))
      .def("alpha", alpha_at)
      .def("facts", [](const CouplingModel& model) {
        return py::make_tuple(model.config().backend, model.theory().nc, model.theory().nf);
      });
}

}  // namespace darkshower::python
