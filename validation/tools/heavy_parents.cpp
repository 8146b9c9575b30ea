// Showers the decay of a heavy parent at rest, and the production of a pair, with the theory of a run file. For each
// event it writes 7 doubles to standard output: the pT of the decay's first gluon, its energy, and the cosine of its
// angle to the dark quark; the same for the pair's first gluon, about the pair's axis; and the largest relative change
// of a parent's mass. No gluon gives zeros.
#include <cmath>
#include <cstdio>
#include <iostream>
#include <vector>

#include "darkshower/plan/physics_plan.hpp"
#include "darkshower/settings/run_file.hpp"

namespace {

using namespace darkshower;

/// Two parents fly along z, and each decays along x to a dark quark and a particle of this mass.
Event pair_of_parents(double mass, double velocity, double quark_mass, double other_mass) {
  Event event;
  const double energy = (mass * mass + quark_mass * quark_mass - other_mass * other_mass) / (2 * mass);
  const double momentum = std::sqrt(energy * energy - quark_mass * quark_mass);
  for (const int sign : {1, -1}) {
    const int index = static_cast<int>(event.hard_process.size());
    const FourVector parent =
        FourVector::on_shell({0, 0, sign * mass * velocity / std::sqrt(1 - velocity * velocity)}, mass);
    const auto add = [&](int code, double px, double own_mass) {
      const FourVector k = FourVector::on_shell({px, 0, 0}, own_mass).boosted_from(parent, mass);
      event.hard_process.push_back({sign * code, HardParticle::outgoing, index, index, k, own_mass});
    };
    event.hard_process.push_back({sign * 4900001, HardParticle::resonance, -1, -1, parent, mass});
    add(4900101, momentum, quark_mass);
    add(1, -momentum, other_mass);
  }
  return event;
}

/// In the rest frame of `frame`, and about the direction of `axis` there.
void append_gluon(const Branching& step, const FourVector& frame, const FourVector& axis, std::vector<double>& row) {
  const FourVector gluon = step.emitted_after.momentum.boosted_to(frame, frame.mass());
  row.insert(row.end(), {step.pt, gluon.e, std::cos(angle_between(gluon.p, axis.boosted_to(frame, frame.mass()).p))});
}

void append_first_gluon(const Event& event, int first, int count, bool of_decay, std::vector<double>& row) {
  for (const Branching& step : event.history) {
    if (step.emitted < first || step.emitted >= first + count) continue;
    const bool colour_end_radiates = step.radiator_after.flavour > 0;
    const FourVector& quark = (colour_end_radiates ? step.radiator_after : step.recoiler_after).momentum;
    const FourVector& antiquark = (colour_end_radiates ? step.recoiler_after : step.radiator_after).momentum;
    return append_gluon(step, of_decay ? antiquark : quark + antiquark + step.emitted_after.momentum, quark, row);
  }
  row.insert(row.end(), 3, 0);
}

/// From the final particles alone.
double mass_change(const Event& event, const HeavyParent& parent, double mass) {
  const FourVector total = event.recoiled[parent.others.front()] +
                           total_momentum(std::span(event.partons).subspan(parent.first_parton, parent.parton_count));
  return std::abs(total.mass() / mass - 1);
}

void write_events(const char* run_file, double mass, double velocity, double other_mass) {
  const Settings settings = read_run_file(run_file).settings;
  const PhysicsPlan physics(settings);
  ShowerConfig config = shower_config(settings, physics.model().theory());
  config.cutoff = physics.required_cutoff();
  config.record_history = true;
  Event event = pair_of_parents(mass, velocity, config.kinematic_mass(1), other_mass);
  find_singlets(event, 0, {{{4900101, 1}}}, config);
  config.hard_scale = detail::hard_scale_for(event);
  std::vector<std::string> warnings;
  Shower shower(config, physics.coupling_up_to(config.hard_scale, warnings));
  const std::vector<HeavyParent>& parents = event.singlets.front().parents;
  for (std::uint64_t number = 1; number <= settings.get<std::uint64_t>("run.events"); ++number) {
    RandomStream random(settings.get<std::uint64_t>("run.seed"), number);
    shower.evolve(event, random);
    std::vector<double> row;
    append_first_gluon(event, parents[0].first_parton, parents[0].parton_count, true, row);
    append_first_gluon(event, 0, parents[0].first_parton, false, row);
    row.push_back(std::max(mass_change(event, parents[0], mass), mass_change(event, parents[1], mass)));
    std::fwrite(row.data(), sizeof(double), row.size(), stdout);
  }
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 5) throw InputError("usage: heavy_parents RUN_FILE MASS VELOCITY OTHER_MASS");
    write_events(argv[1], std::stod(argv[2]), std::stod(argv[3]), std::stod(argv[4]));
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
