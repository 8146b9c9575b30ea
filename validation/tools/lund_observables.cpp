// Showers the singlet of a run file along z from START_SCALE, and writes seven doubles for each event: the pT and the
// energy of the first emission, and the maximum and the sum of kt exp(-b |eta|) over the primary declusterings for
// b = 0 and for b = 1, all over the singlet's mass; then the azimuth between two distant soft declusterings, or NaN.
//
// An event is dropped as soon as its maxima are over both LIMIT_B0 and LIMIT_B1. That needs the engine itself, and so
// does a cutoff under 1e-12 of the energy. Such a cutoff is sound only if START_SCALE is within 1e12 of it: then small
// angles are angles to the z axis, which keep their digits.
#include <array>
#include <cstdio>
#include <iostream>

#include "darkshower/plan/physics_plan.hpp"
#include "darkshower/settings/run_file.hpp"
#include "darkshower/shower/branching_coupling.hpp"
#include "darkshower/shower/dipole/dipole_model.hpp"
#include "darkshower/shower/engine.hpp"
#include "darkshower/shower/nll/nll_model.hpp"
#include "primary_declusterings.hpp"

namespace {

using namespace darkshower;
using validation::Declustering;
using Declusterings = std::vector<Declustering>;

struct Request {
  double start_scale;
  std::array<double, 2> limits;
};

struct Shapes {
  std::array<double, 2> maximum{};
  std::array<double, 2> sum{};

  Shapes(const Declusterings& primaries, double mass) {
    for (const Declustering& primary : primaries) {
      for (const int b : {0, 1}) {
        const double value = primary.kt / mass * (b == 0 ? 1 : primary.tangent);
        maximum[b] = std::max(maximum[b], value);
        sum[b] += value;
      }
    }
  }
};

/// Between the two of highest kt, if they are soft, alike in kt and far apart in rapidity.
double azimuth_between_hardest(Declusterings primaries) {
  if (primaries.size() < 2) return undefined;
  std::partial_sort(primaries.begin(), primaries.begin() + 2, primaries.end(),
                    [](const Declustering& a, const Declustering& b) { return a.kt > b.kt; });
  const Declustering& first = primaries[0];
  const Declustering& second = primaries[1];
  const auto eta = [](const Declustering& d) { return (d.forward ? -1 : 1) * std::log(d.tangent); };
  if (second.kt < 0.3 * first.kt || std::max(first.z, second.z) > 0.05 || std::abs(eta(first) - eta(second)) < 3) {
    return undefined;
  }
  return angle_between({first.offset.x, first.offset.y, 0}, {second.offset.x, second.offset.y, 0});
}

Singlet singlet_along_z(const ProcessConfig& process, const ShowerConfig& config, double start_scale) {
  const int flavour = process.decay == Decay::qq ? 1 : 0;
  const int second_tag = flavour == 0 ? 2 : 0;
  const double mass = flavour == 0 ? 0 : config.kinematic_mass(flavour);
  const double energy = process.energy / 2;
  const double momentum = std::sqrt(energy * energy - mass * mass);
  return {{{{{0, 0, momentum}, energy}, mass, flavour, 1, second_tag},
           {{{0, 0, -momentum}, energy}, mass, -flavour, second_tag, 1}},
          start_scale};
}

template <class Model>
void write_events(const Settings& settings, const Request& request) {
  const PhysicsPlan physics(settings);
  const ProcessConfig process = process_config(settings);
  const double mass = process.energy;
  ShowerConfig config = shower_config(settings, physics.model().theory());
  config.cutoff = physics.required_cutoff();
  config.hard_scale = mass / 2;
  config.record_history = true;
  detail::Engine<Model> engine(
      config, detail::branching_coupling(config, physics.model().between(config.cutoff, config.hard_scale)));

  validation::PrimaryDeclusterings clustering;
  int checked_partons = 0;
  bool wanted = true;
  const auto goes_on = [&](const ColourChains& chains) {
    if (request.limits[0] >= 1 || std::exchange(checked_partons, chains.size()) == chains.size()) return true;
    clustering.clear();
    for (int i = 0; i < chains.size(); ++i) clustering.add(chains[i].leg.momentum());
    const Shapes shapes(clustering.find(), mass);
    return wanted = shapes.maximum[0] < request.limits[0] || shapes.maximum[1] < request.limits[1];
  };

  Event event;
  event.singlets = {singlet_along_z(process, config, request.start_scale)};
  const auto seed = settings.get<std::uint64_t>("run.seed");
  for (auto number = settings.get<std::uint64_t>("run.events"); number > 0; --number) {
    RandomStream random(seed, number);
    checked_partons = 2;
    wanted = true;
    engine.evolve(event, random, goes_on);
    if (!wanted) continue;
    clustering.clear();
    for (const Parton& parton : event.partons) clustering.add(parton.momentum);
    const Declusterings& primaries = clustering.find();
    const Shapes shapes(primaries, mass);
    const Branching first = event.history.empty() ? Branching{} : event.history.front();
    const std::array row{
        first.pt / mass, first.emitted_after.momentum.e / mass, shapes.maximum[0], shapes.sum[0], shapes.maximum[1],
        shapes.sum[1],   azimuth_between_hardest(primaries)};
    std::fwrite(row.data(), sizeof(double), row.size(), stdout);
  }
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 5) throw InputError("usage: lund_observables RUN_FILE START_SCALE LIMIT_B0 LIMIT_B1");
    const Settings settings = read_run_file(argv[1]).settings;
    const Request request{std::stod(argv[2]), {std::stod(argv[3]), std::stod(argv[4])}};
    if (settings.get<std::string>("shower.model") == "nll") {
      write_events<detail::NllModel>(settings, request);
    } else {
      write_events<detail::DipoleModel>(settings, request);
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
