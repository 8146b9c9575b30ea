// Counts the report's verdicts on toy samples of weighted events, for false_verdicts.py.
//
// usage: false_verdicts WEIGHTS SAMPLES SHIFT EVENTS...
// It makes SAMPLES samples of each size, and compares each with ten others of that size, and with ten of the last size.
// Half of the samples have their values shifted. Without a shift, every "apart" is false.
#include <algorithm>
#include <cmath>
#include <functional>
#include <iostream>
#include <map>
#include <numbers>
#include <string>
#include <vector>

#include "darkshower/event/random_stream.hpp"
#include "darkshower/results/ranking.hpp"

using namespace darkshower;

namespace {

constexpr std::size_t partners = 10;

/// From two uniform numbers.
using Weight = std::function<double(double, double)>;

double lognormal(double sigma, double u, double v) {
  return std::exp(sigma * std::sqrt(-2 * std::log(u)) * std::cos(2 * std::numbers::pi * v));
}

Weight weight_named(const std::string& name) {
  const std::map<std::string, Weight> weights{
      {"unit", [](double, double) { return 1.0; }},
      {"mild", [](double u, double v) { return lognormal(0.5, u, v); }},
      {"lognormal", [](double u, double v) { return lognormal(2, u, v); }},
      {"steep", [](double u, double) { return 1 / ((u + 0.001) * (u + 0.001)); }},
      {"negative", [](double u, double) { return u < 0.2 ? -1.0 : 1.0; }},
      {"cancelling", [](double u, double) { return u < 0.5 ? -1.0 : 1.0; }},
      {"huge", [](double u, double v) { return 1e59 * lognormal(0.5, u, v); }},
      {"tiny", [](double u, double v) { return 1e-60 * lognormal(0.5, u, v); }}};
  return weights.at(name);
}

Result sample(const Weight& weight_of, std::uint64_t events, double shift, RandomStream random) {
  Result result;
  std::vector<Distribution>& all = result.tally.distributions;
  for (const char* name : {"smooth", "rare", "jets", "tied"}) all.emplace_back(name, Axis({.to = 1.5, .bins = 30}));
  for (std::uint64_t event = 0; event < events; ++event) {
    const double u = random.uniform();
    const double weight = weight_of(u, random.uniform());
    all[0].fill(random.uniform() + shift, 0, weight);
    all[1].fill(random.uniform() < 0.05 + shift ? 1 : 0, 0, weight);
    const double common = random.uniform() + shift;
    for (int jet = 0; jet < 2; ++jet) all[2].fill(common * random.uniform(), 0, weight);
    all[3].fill((u + random.uniform()) / 2 + shift, 0, weight);
    for (Distribution& distribution : all) distribution.close_event(weight);
  }
  return result;
}

/// Prints a line for each observable and verdict. An even sample of one list always meets an odd one of the other.
void count_verdicts(const std::vector<Result>& first, const std::vector<Result>& second, const std::string& sizes) {
  detail::ListedObservables catalogue;
  for (const Distribution& each : first.front().tally.distributions) catalogue[each.name()].name = each.name();
  std::map<std::pair<std::string, std::string>, int> counts;
  for (std::size_t i = 0; i < first.size(); ++i) {
    for (std::size_t partner = 0; partner < partners; ++partner) {
      const Result& other = second[(i + 1 + 2 * partner) % second.size()];
      for (const detail::Separation& row : detail::ranked_separations(first[i], other, catalogue)) {
        ++counts[{row.observable, detail::verdict_name(row.verdict)}];
      }
    }
  }
  for (const auto& [key, count] : counts) {
    std::cout << sizes << ' ' << key.first << ' ' << key.second << ' ' << count << '\n';
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  const Weight weight = weight_named(words.at(0));
  const std::uint64_t count = std::stoull(words.at(1));
  const double shift = std::stod(words.at(2));
  if (count % 2 != 0 || count < 4 * partners) throw std::invalid_argument("SAMPLES must be even, and at least 40");
  std::map<std::uint64_t, std::vector<Result>> samples;
  for (std::size_t word = 3; word < words.size(); ++word) {
    const std::uint64_t events = std::stoull(words[word]);
    for (std::uint64_t i = 0; i < count; ++i) {
      samples[events].push_back(sample(weight, events, i % 2 == 0 ? 0 : shift, RandomStream(events, i)));
    }
  }
  const std::uint64_t last = std::stoull(words.back());
  for (const auto& [events, each] : samples) {
    count_verdicts(each, each, std::to_string(events) + ' ' + std::to_string(events));
    if (events != last) count_verdicts(each, samples.at(last), std::to_string(events) + ' ' + words.back());
  }
} catch (const std::exception& error) {
  std::cerr << "usage: false_verdicts WEIGHTS SAMPLES SHIFT EVENTS... (" << error.what() << ")\n";
  return 2;
}
