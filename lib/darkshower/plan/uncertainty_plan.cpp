#include "darkshower/plan/uncertainty_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "darkshower/results/warnings.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower::detail {
namespace {

/// Tables hold the central run alone. A changed value meets the limits that a typed one would.
Settings changed(Settings settings, const Json& changes) {
  settings.assign({"run.uncertainty", {}, {}});
  for (const std::string& table : table_keys()) settings.assign({table, {}, {}});
  for (const auto& [key, value] : changes.items()) {
    try {
      if (!value.is_null()) find_setting(key)->type.parse(parse_yaml(to_text(value), {}), {});
    } catch (const InputError& error) {
      throw InputError(key, error.what());
    }
    settings.assign({key, value, {}});
  }
  return settings;
}

VariationSettings variation_settings(const VariationKind& kind, const RunPlan& central) {
  const Settings& settings = central.settings();
  const Json chosen = settings.value("run.uncertainty");
  if (chosen.is_array() && std::find(chosen.begin(), chosen.end(), kind.name) == chosen.end()) {
    return {.remark = "run.uncertainty leaves it out"};
  }
  if (settings.value("analysis.observables").empty()) return {.remark = "this run measures no observable"};
  return kind.settings_for({settings, central.physics().model(), central.shower()});
}

/// A variation repeats the central run's warnings with other figures, and differs from the exact coupling on purpose.
bool is_news(const std::string& warning, const std::vector<std::string>& central) {
  const auto letters = [](std::string text) {
    std::erase_if(text, [](unsigned char c) { return std::isalpha(c) == 0; });
    return text;
  };
  const auto is_same_kind = [&](const std::string& other) { return letters(other) == letters(warning); };
  return warning.find("backend differs from the exact") == std::string::npos &&
         std::none_of(central.begin(), central.end(), is_same_kind);
}

}  // namespace

UncertaintyPlan::UncertaintyPlan(const RunPlan& central) : central_(central) {
  if (central.settings().value("run.uncertainty") == false) return;
  for (const VariationKind& kind : variation_kinds()) variations_.push_back(planned(kind));
}

UncertaintyPlan::Variation UncertaintyPlan::planned(const VariationKind& kind) const {
  const std::string name = kind.name;
  const VariationSettings settings = variation_settings(kind, central_);
  if (settings.changes.empty()) return {name, {{"status", "not_applicable"}, {"reason", settings.remark}}};
  Variation variation{name, {{"status", "pending"}, {"reason", "the run was stopped"}, {"changes", settings.changes}}};
  try {
    KnownProcesses known;
    variation.plan.emplace(RunPlan(changed(central_.settings(), settings.changes), known));
    if (!settings.remark.empty()) variation.entry["note"] = settings.remark;
  } catch (const InputError& error) {
    mark_variation_impossible(variation.entry, error);
  }
  return variation;
}

std::vector<std::string> UncertaintyPlan::warnings() const {
  std::vector<std::string> warnings = central_.warnings();
  for (const Variation& variation : variations_) {
    if (!variation.plan) {
      if (variation.entry["status"] == "impossible")
        warnings.push_back(impossible_variation_text(variation.name, variation.entry));
      continue;
    }
    for (const std::string& warning : variation.plan->warnings()) {
      if (is_news(warning, central_.warnings())) warnings.push_back(of_variation(variation.name, warning));
    }
  }
  return warnings;
}

bool UncertaintyPlan::central_can_resume(bool writes_event_files) const {
  const std::vector<std::string> tables = table_keys();
  const auto is_on = [&](const std::string& key) { return central_.settings().get<bool>(key); };
  return !variations_.empty() && !writes_event_files && std::none_of(tables.begin(), tables.end(), is_on);
}

std::vector<std::string> UncertaintyPlan::checkpoint_names(bool writes_event_files) const {
  std::vector<std::string> names{central_can_resume(writes_event_files) ? identity_checksum(central_.result_head({}))
                                                                        : ""};
  for (const Variation& variation : variations_) {
    if (variation.plan) names.push_back(identity_checksum(variation.plan->result_head({})));
  }
  return names;
}

std::string variation_change_text(const Json& entry) {
  const auto change = entry.at("changes").begin();
  return fmt::format("{} = {}", change.key(),
                     change->is_string() ? change->get<std::string>() : fmt::format("{}", change->get<double>()));
}

void mark_variation_impossible(Json& entry, const InputError& error) {
  entry["status"] = "impossible";
  entry["reason"] = fmt::format("with {}: {}{}", variation_change_text(entry),
                                error.key().empty() ? "" : error.key() + ": ", error.what());
}

std::string impossible_variation_text(const std::string& name, const Json& entry) {
  return fmt::format("the variation {} is impossible, so the band lacks it: {}", name,
                     entry.at("reason").get<std::string>());
}

}  // namespace darkshower::detail
