#include "darkshower/formats/pythia/decay_lines.hpp"

#include <fmt/format.h>

#include "darkshower/event/particle_codes.hpp"
#include "darkshower/event/visibility.hpp"

namespace darkshower::detail {

std::vector<std::string> decay_lines(const std::vector<DecayTable>& tables) {
  // Pythia's matrix-element mode for a pair of quarks that is to shower and fragment.
  constexpr int to_partons = 91;
  if (tables.empty()) return {};
  std::vector<std::string> lines{fmt::format("{}:all = unseen void 1 0 0 0", codes::unseen),
                                 fmt::format("{}:isVisible = off", codes::unseen)};
  for (const DecayTable& table : tables) {
    const auto add = [&](std::string_view property, const auto& value) {
      lines.push_back(fmt::format("{}:{} = {}", table.meson.code, property, value));
    };
    // Pythia leaves a meson undecayed that it takes for a resonance.
    add("isResonance", "off");
    add("mayDecay", table.channels.empty() ? "off" : "on");
    add("tau0", table.lifetime);
    for (const DecayTable::Channel& channel : table.channels) {
      const auto [first, second] = channel.products;
      add(&channel == &table.channels.front() ? "oneChannel" : "addChannel",
          fmt::format("1 {} {} {} {}", channel.share, is_dark_code(first) ? 0 : to_partons, first, second));
    }
  }
  return lines;
}

}  // namespace darkshower::detail
