#include <system_error>

#include "bindings.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/version.hpp"
#include "darkshower/run/ordered_work.hpp"

namespace darkshower::python {
namespace {

void raise_own(const char* type, const std::string& message) {
  PyErr_SetObject(py::module_::import("darkshower._errors").attr(type).ptr(), text_of(message).ptr());
}

void translate(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): as pybind11 calls it.
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const ImpossiblePhysics& error) {
    raise_own("ImpossiblePhysics", error.what());
  } catch (const InputError& error) {
    raise_own("InputError", error.what());
  } catch (const Json::exception& error) {
    raise_own("InputError", std::string("a stored result is damaged: ") + error.what());
  } catch (const std::system_error& error) {
    PyErr_SetObject(PyExc_OSError, py::make_tuple(error.code().value(), text_of(error.what())).ptr());
  }
}

}  // namespace
}  // namespace darkshower::python

PYBIND11_MODULE(_core, module) {
  using namespace darkshower;
  pybind11::register_local_exception_translator(python::translate);
  module.attr("VERSION") = version();
  module.attr("MOST_THREADS") = limits::threads;
  module.def("available_cores", available_cores);
  python::bind_settings(module);
  python::bind_theory(module);
  python::bind_events(module);
  python::bind_reports(module);
  python::bind_runs(module);
}
