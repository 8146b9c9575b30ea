#include "darkshower/results/definitions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

constexpr const char* lund_key = "the Lund variables";

/// Null if the head has nothing there.
Json at(const Json& head, const char* path) {
  const Json::json_pointer pointer(path);
  return head.contains(pointer) ? head[pointer] : Json();
}

bool uses_ee_jets(const Json& head) {
  const Json algorithm = at(head, "/config/analysis/jets/algorithm");
  return algorithm.is_string() && algorithm.get<std::string>().starts_with("ee_");
}

/// Release 1.0.0 gave e+e- jets the small-angle Lund variables, kt = E theta and ln(R/theta).
bool has_small_angle_lund(const Json& head) {
  return at(head, "/version") == "1.0.0";
}

/// By key, all that decides what the observables of a result mean.
Json definitions_of(const Result& result) {
  Json found = Json::object();
  const Json analysis = at(result.head, "/config/analysis");
  if (!analysis.is_object() || result.tally.distributions.empty()) return found;
  for (const auto& [name, value] : analysis.items()) {
    if (name == "observables" || name == "binning") continue;
    if (!value.is_object()) {
      found["analysis." + name] = value;
      continue;
    }
    for (const auto& item : value.items()) found[fmt::format("analysis.{}.{}", name, item.key())] = item.value();
  }
  // A run analyses its dark particles, and `analyse` stores what it chose.
  if (found["analysis.particles"] == "auto") found["analysis.particles"] = "dark";
  if (found.contains("analysis.jets.ycut")) found["analysis.jets.count"] = "unset";
  for (const Distribution& distribution : result.tally.distributions) {
    const std::string& name = distribution.name();
    found["analysis.binning." + name] = analysis.value("binning", Json::object()).value(name, Json("the default"));
    if (name.starts_with("lund_") && uses_ee_jets(result.head)) found[lund_key] = has_small_angle_lund(result.head);
  }
  return found;
}

std::string shown(const Json& value) {
  return value.is_string() ? value.get<std::string>() : to_text(value);
}

}  // namespace

std::vector<std::string> DefinitionCheck::add(const std::string& label, const Result& result) {
  std::vector<std::string> warnings;
  std::map<std::string, std::vector<std::string>> differences_from;
  const Json definitions = definitions_of(result);
  for (const auto& [key, value] : definitions.items()) {
    FirstSeen& first = seen_.try_emplace(key, FirstSeen{label, value}).first->second;
    if (first.reported || first.value == value) continue;
    first.reported = true;
    if (key != lund_key) {
      differences_from[first.label].push_back(fmt::format("{} is {} and {}", key, shown(first.value), shown(value)));
      continue;
    }
    warnings.push_back(fmt::format(
        "{} was stored by release 1.0.0, whose Lund variables for e+e- jets are E theta and ln(R/theta), so its "
        "lund_plane and lund_multiplicity cannot be compared with those of {}: run or analyse it again",
        text::quoted(value == true ? label : first.label), text::quoted(value == true ? first.label : label)));
  }
  for (const auto& [other, differences] : differences_from) {
    warnings.push_back(
        text::printable(fmt::format("{} and {} are measured differently, which alone can part them: {}",
                                    text::quoted(other), text::quoted(label), fmt::join(differences, "; "))));
  }
  return warnings;
}

bool is_infrared_safe(const Json& head, const Observable& observable) {
  if (observable.name == "soft_drop_zg") {
    const Json beta = at(head, "/config/analysis/soft_drop/beta");
    return beta.is_number() && beta < 0;
  }
  // With a radius and no cut, any soft particle at a wide angle is a jet.
  const auto is_zero = [&](const char* cut) { return at(head, cut) == 0; };
  const bool counts_soft_jets =
      !at(head, "/config/analysis/jets/radius").is_null() &&
      (is_zero("/config/analysis/jets/min_energy") || is_zero("/config/analysis/jets/min_pt"));
  return observable.infrared_safe && !(observable.name == "n_jets" && counts_soft_jets);
}

std::string_view axis_label(const Json& head, std::string_view observable, std::string_view usual) {
  const bool is_eta = observable == "lund_plane" && uses_ee_jets(head) && !has_small_angle_lund(head);
  return is_eta ? R"($\eta = -\ln\tan(\theta/2)$)" : usual;
}

}  // namespace darkshower::detail
