#include "darkshower/results/plotter_input.hpp"

#include "darkshower/results/conclusion.hpp"
#include "darkshower/results/point_warnings.hpp"
#include "darkshower/results/theory_summary.hpp"

namespace darkshower::detail {

Json plotter_input(const Comparison& comparison, const ComparisonChoice& choice) {
  const ComparisonRecord& record = comparison.record();
  Json input = stored_head();
  input["points"] = comparison.points();
  for (std::size_t i = 0; i < record.points.size(); ++i) {
    const ComparedPoint& point = record.points[i];
    Json& entry = input["points"][i];
    entry["theory"] = shown_theory(entry["theory"]);
    if (point.load && point.file.empty()) entry["result_text"] = result_text(*point.load());
  }
  input["separations"] = comparison.separations();
  input["slopes"] = record.slopes;
  input["observables"] = comparison.observables();
  input["observables_are_chosen"] = !choice.observables.empty();
  input["conclusion"] = conclusion_parts(record);
  input["warnings"] = report_warnings(record);
  return input;
}

}  // namespace darkshower::detail
