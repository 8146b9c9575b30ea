// Times the coupling beside other Lambert W functions, and the kernels of the shower and the analysis.
#include <benchmark/benchmark.h>
#include <gsl/gsl_sf_lambert.h>

#include <boost/math/special_functions/lambert_w.hpp>

#include "darkshower/analysis/clustering.hpp"
#include "darkshower/analysis/thrust.hpp"
#include "darkshower/coupling/coupling_model.hpp"
#include "darkshower/shower/generator.hpp"

namespace {

using namespace darkshower;

/// A regime with Lambda = 1, and the range of ln z in which a double holds z, which is all that the libraries can do.
struct Branch {
  int nf;
  bool above_fixed_point;
  double sign_of_z;
  bool principal;
  double highest_ln_z;
};

constexpr Branch qcd_like{3, false, -1, false, -1};
constexpr Branch conformal{12, false, 1, true, 700};
constexpr Branch above_fixed_point{12, true, -1, true, -1};

enum class Library { darkshower, boost, gsl };

/// Scales whose ln z is spread evenly in its logarithm, from 1e-4 to 700 away from mu = Lambda, in random order.
std::vector<double> scales_of(const Branch& branch, double gamma) {
  RandomStream random(1, 1);
  std::vector<double> scales(1 << 16);
  for (double& t : scales) {
    const double side = branch.highest_ln_z > 0 && random.uniform() < 0.5 ? 1 : -1;
    t = side * 1e-4 * std::pow(699 / 1e-4, random.uniform()) / gamma;
  }
  return scales;
}

/// alpha from a library's W, behind the same interface as ours.
template <Library library>
class LibraryCoupling final : public Coupling {
 public:
  LibraryCoupling(const Branch& branch, const BetaFunction& beta)
      : branch_(branch), alpha_star_(beta.alpha_star()), gamma_(beta.gamma()) {}

  [[nodiscard]] double alpha_at(double t) const override {
    const double z = branch_.sign_of_z * std::exp(gamma_ * t - 1);
    if constexpr (library == Library::boost) {
      return alpha_star_ / (1 + (branch_.principal ? boost::math::lambert_w0(z) : boost::math::lambert_wm1(z)));
    }
    return alpha_star_ / (1 + (branch_.principal ? gsl_sf_lambert_W0(z) : gsl_sf_lambert_Wm1(z)));
  }
  [[nodiscard]] double clock_at(double /*t*/) const override { return undefined; }
  [[nodiscard]] double t_at(double /*clock*/) const override { return undefined; }

 private:
  Branch branch_;
  double alpha_star_;
  double gamma_;
};

void alpha(benchmark::State& state, Branch branch, Library library) {
  const BetaFunction beta(3, branch.nf);
  const auto ours = two_loop_running.from_lambda(beta, 0, branch.above_fixed_point).coupling;
  std::shared_ptr<const Coupling> coupling = ours;
  if (library == Library::boost) coupling = std::make_shared<LibraryCoupling<Library::boost>>(branch, beta);
  if (library == Library::gsl) coupling = std::make_shared<LibraryCoupling<Library::gsl>>(branch, beta);
  const std::vector<double> scales = scales_of(branch, beta.gamma());
  std::size_t next = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(coupling->alpha_at(scales[next++ % scales.size()]));
  }
  double difference = 0;
  for (const double t : scales)
    difference = std::max(difference, std::abs(coupling->alpha_at(t) / ours->alpha_at(t) - 1));
  state.counters["difference"] = difference;
}

void inverse_clock(benchmark::State& state, const char* backend) {
  const auto coupling = CouplingModel({3, 3}, {.backend = backend, .lambda = 1}).between(2, 500);
  const double low = coupling->clock_at(t_of(2));
  const double span = coupling->clock_at(t_of(500)) - low;
  RandomStream random(1, 1);
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(coupling->t_at(low + span * random.uniform()));
  }
}

/// Events at alpha = 1, whose energy is the benchmark's argument.
std::vector<std::vector<FourVector>> sample_events(benchmark::State& state) {
  Generator generator({Decay::qq, static_cast<double>(state.range(0))},
                      {.theory = {3, 3}, .cutoff = 0.5, .gluon_splitting = false}, make_fixed_coupling(1), 1);
  std::vector<std::vector<FourVector>> events;
  Event event;
  double partons = 0;
  while (partons < 1e5) {
    generator.generate(events.size(), event);
    auto& momenta = events.emplace_back();
    for (const Parton& parton : event.partons) momenta.push_back(parton.momentum);
    partons += static_cast<double>(momenta.size());
  }
  state.counters["partons"] = partons / static_cast<double>(events.size());
  return events;
}

void thrust(benchmark::State& state) {
  const auto events = sample_events(state);
  std::size_t next = 0;
  for ([[maybe_unused]] const auto iteration : state)
    benchmark::DoNotOptimize(thrust_vector(events[next++ % events.size()]));
}

void durham(benchmark::State& state) {
  const auto events = sample_events(state);
  std::size_t next = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(Clustering(events[next++ % events.size()], JetAlgorithm::ee_kt, 1).y_merge(2));
  }
}

BENCHMARK_CAPTURE(alpha, qcd_like / darkshower, qcd_like, Library::darkshower);
BENCHMARK_CAPTURE(alpha, qcd_like / boost, qcd_like, Library::boost);
BENCHMARK_CAPTURE(alpha, qcd_like / gsl, qcd_like, Library::gsl);
BENCHMARK_CAPTURE(alpha, conformal / darkshower, conformal, Library::darkshower);
BENCHMARK_CAPTURE(alpha, conformal / boost, conformal, Library::boost);
BENCHMARK_CAPTURE(alpha, conformal / gsl, conformal, Library::gsl);
BENCHMARK_CAPTURE(alpha, above / darkshower, above_fixed_point, Library::darkshower);
BENCHMARK_CAPTURE(alpha, above / boost, above_fixed_point, Library::boost);
BENCHMARK_CAPTURE(alpha, above / gsl, above_fixed_point, Library::gsl);
BENCHMARK_CAPTURE(inverse_clock, exact, "exact");
BENCHMARK_CAPTURE(inverse_clock, numerical, "3oa");
BENCHMARK(thrust)->Arg(100)->Arg(500'000)->Unit(benchmark::kMicrosecond);
BENCHMARK(durham)->Arg(100)->Arg(500'000)->Unit(benchmark::kMicrosecond);

}  // namespace
