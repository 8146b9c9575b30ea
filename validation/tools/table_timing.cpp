// Times the writing of particles.h5 alone, from events and jets that are made before the clock starts.
// Usage: table_timing RUN_FILE EVENTS OUT. Prints the seconds, and the particles of an event.
#include <chrono>
#include <iostream>

#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/hdf5/particle_table.hpp"
#include "darkshower/plan/run_plan.hpp"
#include "darkshower/settings/run_file.hpp"

int main(int argc, char** argv) {
  using namespace darkshower;
  if (argc != 4) return 2;
  const RunPlan plan = RunPlan::from(read_run_file(argv[1], {{"", "output.particle_table=true"}}).settings);
  const EventMaker make = plan.source({}).new_maker();
  // The file repeats this batch, which gains it nothing: its compression looks for runs of one byte only.
  std::vector<std::pair<Event, std::vector<std::int16_t>>> batch(250);
  Tally tally = plan.analysis().empty_tally();
  TableRows no_rows;
  std::uint64_t number = 0;
  for (auto& [event, jet_ranks] : batch) {
    make(++number, "", event);
    plan.analysis().analyse(event, tally, no_rows, jet_ranks);
  }

  const auto start = std::chrono::steady_clock::now();
  OutputFile file(argv[3]);
  detail::ParticleTable table(file);
  EventBatch rows;
  for (number = 0; number < std::stoull(argv[2]);) {
    rows.clear();
    for (auto& [event, jet_ranks] : batch) {
      event.number = ++number;
      rows.add(event, jet_ranks, codes::dark_quark_offset);
    }
    table.append(rows);
  }
  table.close();
  file.publish();
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << ' '
            << static_cast<double>(rows.code.size()) / batch.size() << '\n';
}
