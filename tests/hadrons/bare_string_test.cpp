#include <boost/math/quadrature/tanh_sinh.hpp>

#include "strings.hpp"
#include "support.hpp"
#include "z_spectrum.hpp"

using namespace darkshower;

namespace {

/// The mean rapidity between neighbouring hadrons, for one mass and no pT: each step lowers the logarithm of the
/// light-cone momentum that is left by -ln(1 - z).
double mean_rapidity_step(double a, double b_m2, double power) {
  boost::math::quadrature::tanh_sinh<double> quadrature;
  const auto f = [&](double z) { return std::exp(-power * std::log(z) + a * std::log1p(-z) - b_m2 / z); };
  const auto step = [&](double z) { return -std::log1p(-z) * f(z); };
  return quadrature.integrate(step, 1e-6, 1 - 1e-15) / quadrature.integrate(f, 1e-6, 1 - 1e-15);
}

/// Of two constituent masses, which the tune's stop mass is made for.
HadronConfig one_mass_and_no_pt() {
  HadronConfig config = plain_hadrons();
  config.rho_masses = config.pion_masses = {2};
  config.sigma = 0;
  return config;
}

}  // namespace

TEST_CASE("the first z at either end follows f(z), summed over spin and pT") {
  HadronConfig config = plain_hadrons();
  config.vector_probability = 0.5;
  double a = 0.3;
  double b = 0.8;
  double power = 1.8;
  double sigma = 0.5;
  SUBCASE("constituent") {}
  SUBCASE("scaled_qcd") {
    config.tune = HadronTune::scaled_qcd;
    const double k = 1.5 / 0.775;
    std::tie(a, b, power, sigma) = std::tuple(0.68, 0.98 / (k * k), 1, 0.335 * k);
  }
  constexpr double mass = 1e6;
  std::array<std::vector<double>, 2> samples;
  repeat(bare_string(mass), config, 50'000, 1, [&](const Event& event) {
    const FourVector& first = event.hadrons.front().momentum;
    const FourVector& last = event.hadrons.back().momentum;
    samples[0].push_back((first.e + first.p.z) / mass);
    samples[1].push_back((last.e - last.p.z) / mass);
  });

  // pT^2 is exponential, and f(z) is normalised for each mT.
  const auto f = [&](double z, double mt2) {
    return std::pow(z, -power) * std::pow(1 - z, a) * std::exp(-b * mt2 / z);
  };
  std::vector<std::pair<double, double>> weights;
  for (const double meson : {1.0, 1.5}) {
    constexpr double width = 0.05;
    for (int i = 0; i < 240; ++i) {
      const double mt2 = meson * meson + sigma * sigma * width * (i + 0.5);
      const auto at_z = [&](double z) { return f(z, mt2); };
      weights.emplace_back(
          mt2, std::exp(-width * i) / boost::math::quadrature::tanh_sinh<double>().integrate(at_z, 1e-6, 1.0));
    }
  }
  const auto mixed = [&](double z) {
    double sum = 0;
    for (const auto& [mt2, weight] : weights) sum += weight * f(z, mt2);
    return sum;
  };
  for (const std::vector<double>& sample : samples) CHECK(kolmogorov_distance(sample, mixed) < kolmogorov_limit);
}

TEST_CASE("a bare string has a flat plateau in rapidity, of the height that f(z) gives") {
  constexpr int bins = 10;
  constexpr double width = 2.5;
  std::array<Mean, bins> densities;
  repeat(bare_string(1e9), one_mass_and_no_pt(), 20'000, 2, [&](const Event& event) {
    std::array<double, bins> counts{};
    for (const Hadron& hadron : event.hadrons) {
      const double place = std::asinh(hadron.momentum.p.z / hadron.mass) / width + bins / 2.0;
      if (place >= 0 && place < bins) counts[static_cast<int>(place)] += 1 / width;
    }
    for (int i = 0; i < bins; ++i) densities[i].add(counts[i]);
  });
  const double height = 1 / mean_rapidity_step(0.3, 3.2, 1.8);
  // The joining of the two ends is a model of its own, which may move the middle by 1%.
  for (const Mean& density : densities) CHECK(std::abs(density.value() - height) < 0.01 * height + 4 * density.error());
}

TEST_CASE("the multiplicity of a bare string is linear in ln s, with the slope that f(z) gives") {
  const double slope = 1 / mean_rapidity_step(0.3, 3.2, 1.8);
  std::vector<Mean> counts;
  for (const double mass : {1e2, 1e4, 1e6, 1e8, 1e10}) {
    Mean& count = counts.emplace_back();
    repeat(bare_string(mass), one_mass_and_no_pt(), 20'000, counts.size(),
           [&](const Event& event) { count.add(static_cast<double>(event.hadrons.size())); });
  }
  for (std::size_t i = 1; i < counts.size(); ++i) {
    const double rise = counts[i].value() - counts[i - 1].value();
    CHECK(std::abs(rise - slope * std::log(1e4)) < 4 * std::hypot(counts[i].error(), counts[i - 1].error()));
  }
}

TEST_CASE("a break's mean squared pT is sigma squared") {
  Mean first;
  Mean second;
  repeat(bare_string(1e6), plain_hadrons(), 20'000, 3, [&](const Event& event) {
    const auto pt2 = [&](int i) { return norm2(cross(event.hadrons[i].momentum.p, {0, 0, 1})); };
    first.add(pt2(0));
    second.add(pt2(1));
  });
  CHECK(std::abs(first.value() - 0.25) < 4 * first.error());
  CHECK(std::abs(second.value() - 0.5) < 4 * second.error());
}
