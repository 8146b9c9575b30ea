#include "darkshower/pythia/listings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/base/version.hpp"
#include "darkshower/pythia/dark_sector.hpp"
#include "darkshower/results/theory_text.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower::detail {
namespace {

constexpr std::size_t box_width = 110;

std::string boxed(const std::string& title, const std::string& content) {
  const auto rule = [](const std::string& name) {
    return fmt::format(" *{:-<{}}*\n", fmt::format("-------  {}  ", name), box_width + 2);
  };
  std::string box = '\n' + rule(title);
  const std::string padded = '\n' + content;
  for (std::string_view line : text::split(padded, '\n')) {
    do {
      const std::size_t space = line.rfind(' ', box_width);
      const std::size_t end =
          line.size() <= box_width ? line.size() : (space == 0 ? box_width : std::min(space, box_width));
      box += fmt::format(" | {:<{}} |\n", line.substr(0, end), box_width);
      line = text::trim(line.substr(end));
    } while (!line.empty());
  }
  return box + rule("End " + title);
}

}  // namespace

void HookCounts::add(const Event& event, const Findings& findings) {
  ++events;
  singlets += event.singlets.size();
  for (const Singlet& singlet : event.singlets) heavy_parents += singlet.parents.size();
  partons += event.partons.size();
  hadrons.add(event);
  odd_events += counts_of(findings);
}

std::string initialization_listing(const Settings& settings, const DarkStage& stage) {
  std::string content =
      fmt::format("darkshower {} takes the place of Pythia's dark shower and strings. Cite arXiv:2502.18566.\n\n{}",
                  version(), theory_text(stage.theory()));
  if (stage.mesons().empty()) content += "No dark mesons are made, so the dark partons are final.\n";
  const auto add_row = [&](const std::string& key, const std::string& value, const std::string& origin) {
    content += fmt::format("{:<30} {:<24} {}\n", key, value, text::printable(origin));
  };
  content += '\n';
  add_row("Setting", "Value", "From");
  for (const SettingSpec& spec : setting_table()) {
    const Json value = spec.key == "shower.cmw" ? Json(stage.shower().uses_cmw()) : settings.value(spec.key);
    if (value.is_null() || !is_used_in_pythia(spec.key)) continue;
    const Assignment* given = settings.assignment_of(spec.key);
    add_row(spec.key, value.is_boolean() ? to_text(value) : value_text(value),
            given != nullptr ? given->origin.where() : "default");
  }
  return boxed("DarkShower Initialization", content);
}

std::string statistics_listing(const HookCounts& counts, const std::vector<std::string>& warnings) {
  std::string content;
  const auto add_row = [&](const std::string& name, std::uint64_t count) {
    content += fmt::format("{:>12}  {}\n", count, name);
  };
  add_row("events", counts.events);
  add_row("further events failed", counts.failed);
  for (std::size_t kind = 0; kind < oddity_names.size(); ++kind) {
    const std::uint64_t count = counts.odd_events.counts[kind];
    if (count > 0) add_row(fmt::format("events {}", problem_of(static_cast<Oddity>(kind))), count);
  }
  add_row("singlets", counts.singlets);
  add_row("heavy parents", counts.heavy_parents);
  add_row("dark partons", counts.partons);
  for (const auto& [name, member] : hadron_counts) add_row(name, counts.hadrons.*member);
  for (const std::string& warning : warnings) content += fmt::format("\nWarning: {}\n", warning);
  return boxed("DarkShower Statistics", content);
}

}  // namespace darkshower::detail
