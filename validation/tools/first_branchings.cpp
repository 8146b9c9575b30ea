// Writes the first branching of each event of a run file to standard output, as 14 doubles: its pT and the flavour
// of the emitted parton, then px, py, pz and E of the radiator, that parton and the recoiler, in the rest frame of the
// three. No branching gives zeros.
// CF_FACTOR and CA_FACTOR scale the colour factors, to show that the checks notice a wrong one.
#include <array>
#include <cstdio>
#include <iostream>

#include "darkshower/plan/run_plan.hpp"
#include "darkshower/settings/run_file.hpp"

namespace {

using namespace darkshower;

void write_first_branchings(const char* run_file, double cf_factor, double ca_factor) {
  const Settings settings = read_run_file(run_file).settings;
  const RunPlan plan = RunPlan::from(settings);
  ShowerConfig config = plan.shower();
  config.record_history = true;
  config.colour_factors = {cf_factor * config.colours().cf, ca_factor * config.colours().ca};
  Generator generator(process_config(settings), config, plan.coupling(), settings.get<std::uint64_t>("run.seed"));
  Event event;
  for (std::uint64_t number = 1; number <= plan.events(); ++number) {
    generator.generate(number, event);
    const Branching first = event.history.empty() ? Branching{} : event.history.front();
    std::vector<double> row{first.pt, 1.0 * first.emitted_after.flavour};
    const std::array partons{first.radiator_after, first.emitted_after, first.recoiler_after};
    const FourVector total = total_momentum(partons);
    for (const Parton& parton : partons) {
      const FourVector k = event.history.empty() ? FourVector{} : parton.momentum.boosted_to(total, total.mass());
      row.insert(row.end(), {k.p.x, k.p.y, k.p.z, k.e});
    }
    std::fwrite(row.data(), sizeof(double), row.size(), stdout);
  }
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 4) throw InputError("usage: first_branchings RUN_FILE CF_FACTOR CA_FACTOR");
    write_first_branchings(argv[1], std::stod(argv[2]), std::stod(argv[3]));
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
