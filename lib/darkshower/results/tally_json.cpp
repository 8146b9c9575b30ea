#include "darkshower/results/tally_json.hpp"

#include <array>

#include "darkshower/analysis/bin_window.hpp"
#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/settings/settings.hpp"
#include "darkshower/settings/value_types.hpp"

namespace darkshower::detail {
namespace {

constexpr std::array<std::pair<const char*, double Bin::*>, 5> bin_sums{{{"sumw", &Bin::sumw},
                                                                         {"sumw2", &Bin::sumw2},
                                                                         {"sumw_event", &Bin::sumw_event},
                                                                         {"sumwx", &Bin::sumwx},
                                                                         {"sumwx2", &Bin::sumwx2}}};
constexpr std::array<std::pair<const char*, double Moments::*>, 6> moment_sums{{{"n", &Moments::sum_n},
                                                                                {"x", &Moments::sum_x},
                                                                                {"squares", &Moments::sum_squares},
                                                                                {"nn", &Moments::sum_nn},
                                                                                {"nx", &Moments::sum_nx},
                                                                                {"xx", &Moments::sum_xx}}};

void write_axis(Json& histogram, const std::string& prefix, const Axis& axis, int begin, int end) {
  histogram[prefix + "binning"] = darkshower::to_json(axis.binning());
  histogram[prefix + "first_bin"] = begin;
  histogram[prefix + "edges"] = std::vector(axis.edges().begin() + begin, axis.edges().begin() + end + 1);
}

Json histogram_json(const Distribution& distribution, const EventSums& all) {
  const BinWindow window(distribution);
  const auto width = [](const Axis& axis, int bin) { return axis.edges()[bin + 1] - axis.edges()[bin]; };
  const auto& y_axis = distribution.y_axis();
  Json histogram;
  write_axis(histogram, "", distribution.x_axis(), window.x_begin, window.x_end);
  if (y_axis) write_axis(histogram, "y_", *y_axis, window.y_begin, window.y_end);
  for (int x = window.x_begin; x < window.x_end; ++x) {
    for (int y = window.y_begin; y < window.y_end; ++y) {
      const Bin& bin = distribution.bins[distribution.index_of(x, y)];
      const double size = width(distribution.x_axis(), x) * (y_axis ? width(*y_axis, y) : 1);
      histogram["counts"].push_back(bin.count);
      histogram["density"].push_back(bin.sumw / all.sumw / size);
      histogram["density_error"].push_back(bin.error_per_event(all) / size);
      for (const auto& [name, sum] : bin_sums) histogram[name].push_back(bin.*sum);
    }
  }
  for (const auto& [side, bin] :
       {std::pair{"underflow", distribution.bins.front()}, {"overflow", distribution.bins.back()}}) {
    histogram[side]["counts"] = bin.count;
    for (const auto& [name, sum] : bin_sums) histogram[side][name] = bin.*sum;
  }
  return histogram;
}

Json observable_json(const Distribution& distribution, const EventSums& all, const ObservableSet& observables) {
  const Moments& moments = distribution.moments;
  Json json{{"entries", moments.entries},
            {"mean", moments.mean()},
            {"error", moments.error()},
            {"std", moments.standard_deviation()}};
  if (const ChosenObservable* observable = observables.find(distribution.name())) {
    json["kind"] = observable->kind();
    json["label"] = observable->label;
    if (observable->y_binning) json["y_label"] = observable->y_label;
  }
  json["sums"]["events"] = moments.events;
  for (const auto& [name, sum] : moment_sums) json["sums"][name] = moments.*sum;
  json["histogram"] = histogram_json(distribution, all);
  return json;
}

Json cut_flow_json(const Tally& tally, const Json& cuts) {
  Json steps = Json::array();
  for (const auto& cut : cuts.items()) {
    const EventSums& passed = tally.cut_flow.at(steps.size());
    const Moments share = share_of(passed, tally.sums);
    steps.push_back({{"cut", cut.key()},
                     {"events", passed.events},
                     {"weights", {{"sum", passed.sumw}, {"sum_of_squares", passed.sumw2}}},
                     {"efficiency", share.mean()},
                     {"error", share.error()}});
  }
  return steps;
}

Json slopes_json(const Tally& tally) {
  Json slopes = Json::object();
  for (const SlopeSums& slope : tally.slopes) {
    slopes[slope.name] = {{"slope", slope.slope()},    {"error", slope.error()}, {"axis", slope.range.axis},
                          {"range", slope.range.ends}, {"events", slope.events}, {"sums", slope.sums},
                          {"products", slope.products}};
  }
  return slopes;
}

SlopeSums read_slope(const std::string& name, const Json& json) {
  SlopeSums slope{name,
                  {json.at("axis"), json.at("range").get<std::array<double, 2>>()},
                  json.at("events"),
                  json.at("sums").get<std::vector<double>>(),
                  json.at("products").get<std::vector<double>>()};
  const std::size_t halves = slope.sums.size();
  if ((halves != 2 && halves != 4) || slope.products.size() != halves * halves) {
    throw InputError("the sums of a slope do not fit each other");
  }
  return slope;
}

EventSums read_sums(const Json& json) {
  return {json.at("events"), json.at("weights").at("sum"), json.at("weights").at("sum_of_squares")};
}

/// The first and the last stored bin of an axis, the last excluded.
std::pair<int, int> stored_window(const Json& histogram, const std::string& prefix, const Axis& axis) {
  const auto first = histogram.at(prefix + "first_bin").get<std::uint64_t>();
  const std::size_t edges = histogram.at(prefix + "edges").size();
  if (edges < 2 || first > axis.edges().size() || first + edges > axis.edges().size()) {
    throw InputError("a histogram's edges do not fit its binning");
  }
  return {static_cast<int>(first), static_cast<int>(first + edges - 1)};
}

Distribution read_distribution(const std::string& name, const Json& json) {
  const Json& histogram = json.at("histogram");
  std::optional<Axis> y_axis;
  if (histogram.contains("y_binning")) y_axis.emplace(binning_from_json(histogram.at("y_binning")));
  Distribution distribution(name, Axis(binning_from_json(histogram.at("binning"))), y_axis);
  distribution.moments.entries = json.at("entries");
  distribution.moments.events = json.at("sums").at("events");
  for (const auto& [key, sum] : moment_sums) distribution.moments.*sum = json.at("sums").at(key);

  const auto read_bin = [](Bin& bin, const auto& field) {
    bin.count = field("counts");
    for (const auto& [key, sum] : bin_sums) bin.*sum = field(key);
  };
  read_bin(distribution.bins.front(), [&](const char* key) { return histogram.at("underflow").at(key); });
  read_bin(distribution.bins.back(), [&](const char* key) { return histogram.at("overflow").at(key); });
  const auto [x_begin, x_end] = stored_window(histogram, "", distribution.x_axis());
  const auto [y_begin, y_end] = y_axis ? stored_window(histogram, "y_", *y_axis) : std::pair{0, 1};
  std::size_t stored = 0;
  for (int x = x_begin; x < x_end; ++x) {
    for (int y = y_begin; y < y_end; ++y, ++stored) {
      read_bin(distribution.bins[distribution.index_of(x, y)],
               [&](const char* key) { return histogram.at(key).at(stored); });
    }
  }
  return distribution;
}

}  // namespace

void write_tally(Json& json, const Tally& tally, const ObservableSet& measured, const Json& config) {
  json["events"] = tally.sums.events;
  json["weights"] = {{"sum", tally.sums.sumw}, {"sum_of_squares", tally.sums.sumw2}};
  json["jet_weights"] = tally.sums.sumw_jets;
  if (!tally.cut_flow.empty()) json["cut_flow"] = cut_flow_json(tally, setting_in(config, "analysis.select"));
  Json observables = Json::object();
  for (const Distribution& distribution : tally.distributions) {
    observables[distribution.name()] = observable_json(distribution, tally.sums_for(distribution), measured);
  }
  json["observables"] = std::move(observables);
  if (!tally.slopes.empty()) json["slopes"] = slopes_json(tally);
}

Tally take_tally(Json& json) {
  const Json jets = json.value("jet_weights", Json());
  Tally tally{read_sums(json), {}};
  tally.sums.sumw_jets = jets.is_null() ? no_entry : jets.get<double>();
  for (const Json& step : json.value("cut_flow", Json::array())) tally.cut_flow.push_back(read_sums(step));
  if (json.at("observables").size() > observables().size() + limits::own_observables + 1)
    throw InputError("it has unknown observables");
  for (const auto& [name, observable] : json.at("observables").items()) {
    tally.distributions.push_back(read_distribution(name, observable));
  }
  json.erase("observables");
  for (const auto& [name, slope] : setting_in(json, "slopes").items()) tally.slopes.push_back(read_slope(name, slope));
  json.erase("slopes");
  return tally;
}

}  // namespace darkshower::detail
