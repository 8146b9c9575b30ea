#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "darkshower/plan/process.hpp"

/// process.type pythia. Its code is in the plugin, which is loaded only when a run asks for it.
namespace darkshower::detail {

/// Pythia, with the user's cards and lines read and checked.
class Collider {
 public:
  virtual ~Collider() = default;

  /// With the card's theory wherever the settings have none.
  [[nodiscard]] virtual Settings completed(const Settings& settings, std::vector<std::string>& warnings) const = 0;
  /// For settings that were completed. It has their shower and hadrons built in.
  [[nodiscard]] virtual std::shared_ptr<const Process> process(const Settings& settings) const = 0;
};

/// Its cards and lines.
std::string collider_key(const Settings& settings);

/// By that key.
using KnownColliders = std::map<std::string, std::shared_ptr<const Collider>>;

/// Throws InputError if there is no Pythia, or if it refuses the cards.
std::shared_ptr<const Collider> collider_for(const Settings& settings, KnownColliders& known);

/// Other processes' settings stay as they are. Errors have their file and line.
Settings with_card_theory(const Settings& settings, KnownColliders& known, std::vector<std::string>& warnings);

/// The plugin and the program share objects, so they must be of one build.
inline std::string build_signature() {
  return std::string(version()) + ", " + __VERSION__ + ", " + Json::meta()["version"]["string"].get<std::string>();
}

}  // namespace darkshower::detail

/// What the plugin exports.
extern "C" {
const char* darkshower_build_signature();
darkshower::detail::Collider* darkshower_new_collider(const darkshower::Settings& settings);
}
