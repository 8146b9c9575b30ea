#include <fmt/format.h>

#include <algorithm>

#include "console.hpp"
#include "darkshower/plan/collider.hpp"
#include "darkshower/plan/coupling_listing.hpp"
#include "darkshower/plan/physics_plan.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower::app {
namespace {

Json parse_value(const std::string& flag, const ValueType& type, const std::string& typed) {
  try {
    return type.parse({YamlNode::Kind::scalar, 0, typed}, {});
  } catch (const InputError& error) {
    throw InputError(flag + ": " + error.what());
  }
}

double parse_scale(const std::string& flag, const std::string& typed) {
  return parse_value(flag, value_types::energy(), typed);
}

void append_range(const std::vector<std::string>& range, std::vector<double>& scales) {
  const double from = parse_scale("--range", range[0]);
  const double to = parse_scale("--range", range[1]);
  const int points =
      range.size() > 2 ? parse_value("--range", value_types::integer(2, 100'000), range[2]).get<int>() : 50;
  for (int i = 0; i < points - 1; ++i) scales.push_back(from * std::pow(to / from, i / (points - 1.0)));
  scales.push_back(to);
}

/// A scale that is asked for by name gets the reason for its nan. If none has an answer, that is an error.
void check_named_scales(const AlphaCurve& curve, const std::vector<double>& scales, bool has_range) {
  const auto is_valid = [&](double mu) { return curve.valid_at(t_of(mu)); };
  const auto invalid = std::find_if_not(scales.begin(), scales.end(), is_valid);
  if (invalid == scales.end()) return;
  try {
    const auto ends = std::minmax_element(scales.begin(), scales.end());
    curve.refuse(t_of(*invalid), {t_of(*ends.first), t_of(*ends.second)});
  } catch (const ImpossiblePhysics& error) {
    if (!has_range && std::none_of(scales.begin(), scales.end(), is_valid)) throw;
    warn(fmt::format("--mu: {}", error.what()));
  }
}

}  // namespace

int coupling_command(const Arguments& arguments) {
  if (arguments.scales.empty() && arguments.range.empty()) throw InputError("give the scales with --mu or --range");
  CouplingListing listing{.xi_min = arguments.xi_min};
  for (const std::string& typed : arguments.scales) listing.scales.push_back(parse_scale("--mu", typed));
  const std::vector<double> single_scales = listing.scales;
  if (!arguments.range.empty()) append_range(arguments.range, listing.scales);
  if (arguments.sudakov_from) listing.sudakov_from = parse_scale("--sudakov-from", *arguments.sudakov_from);
  for (const std::string& typed : arguments.backends) {
    listing.backends.push_back(parse_value("--backends", find_setting("coupling.backend")->type, typed));
  }

  detail::KnownColliders colliders;
  std::vector<std::string> warnings;
  const Settings settings = detail::with_card_theory(load_one_theory(arguments), colliders, warnings);
  warn_all(warnings);
  settings.locating_errors([&] {
    const PhysicsPlan physics(settings);
    check_named_scales(physics.model().curve(), single_scales, !arguments.range.empty());
    if (const auto energy = settings.find<double>("process.energy")) listing.hard_scale = *energy / 2;
    if (const auto mu = detail::table_meeting_scale(physics.model(), listing.hard_scale)) {
      say(fmt::format("The ratios are to the exact coupling that meets the table at {:.6g} GeV.", *mu));
    }
    print(coupling_csv(physics.model(), listing));
  });
  return exit_done;
}

}  // namespace darkshower::app
