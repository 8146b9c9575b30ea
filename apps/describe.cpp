#include "console.hpp"
#include "darkshower/plan/run_plan.hpp"
#include "darkshower/results/theory_text.hpp"

namespace darkshower::app {

int describe_command(const Arguments& arguments) {
  std::vector<std::string> warnings;
  const Json theory = describe_theory(load_one_theory(arguments), warnings);
  warn_all(warnings);
  if (theory["cutoff"].is_null()) warn("there is no confinement scale, so a run will need shower.cutoff");
  print(arguments.json ? stored_text(theory) : detail::theory_text(theory));
  return exit_done;
}

}  // namespace darkshower::app
