#include "darkshower/plan/collider.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include "darkshower/base/platform.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower::detail {
namespace {

/// Each holds a copy of Pythia's particle data.
constexpr std::size_t most_known_colliders = 32;

[[noreturn]] void refuse_without_pythia(const std::string& cause) {
  throw InputError(
      "process.type",
      fmt::format("pythia needs a darkshower that was built with Pythia 8 ({}): build one with './run conda "
                  "build', or with your own Pythia's prefix in PYTHIA8. Without Pythia, use process.type lhe",
                  cause));
}

/// The lib folders of a build tree and of an installation, from the Python module if this code is in one.
std::vector<std::filesystem::path> plugin_folders() {
  Dl_info own{};
  const bool is_known = dladdr(reinterpret_cast<void*>(&plugin_folders), &own) != 0 && own.dli_fname != nullptr;
  const std::filesystem::path module = is_known ? own.dli_fname : "";
  if (module.filename().string().starts_with("_core.")) {
    const std::filesystem::path site = module.parent_path().parent_path();
    return {site / "../lib", site / "../../../lib", site / "../../../bin" / DARKSHOWER_INSTALLED_LIBRARIES};
  }
  const std::filesystem::path programs = program_path("darkshower").parent_path();
  return {programs / "lib", programs / "../lib", programs / DARKSHOWER_INSTALLED_LIBRARIES};
}

/// Of the same build, or else wherever the system looks for libraries.
void* open_plugin() {
  const std::string name = "libdarkshower_pythia" DARKSHOWER_LIBRARY_SUFFIX;
  for (const std::filesystem::path& folder : plugin_folders()) {
    const std::filesystem::path path = folder / name;
    if (!path.is_absolute() || !std::filesystem::exists(path)) continue;
    if (void* plugin = dlopen(path.c_str(), RTLD_NOW)) return plugin;
    refuse_without_pythia(dlerror());
  }
  if (void* plugin = dlopen(name.c_str(), RTLD_NOW)) return plugin;
  refuse_without_pythia(dlerror());
}

decltype(&darkshower_new_collider) load_plugin() {
  void* plugin = open_plugin();
  const auto signature =
      reinterpret_cast<decltype(&darkshower_build_signature)>(dlsym(plugin, "darkshower_build_signature"));
  if (signature == nullptr || signature() != build_signature()) refuse_without_pythia("the plugin is of another build");
  return reinterpret_cast<decltype(&darkshower_new_collider)>(dlsym(plugin, "darkshower_new_collider"));
}

}  // namespace

std::string collider_key(const Settings& settings) {
  const Json config = settings.resolved();
  return to_text(Json::array({setting_in(config, "process.card"), setting_in(config, "process.lines")}));
}

std::shared_ptr<const Collider> collider_for(const Settings& settings, KnownColliders& known) {
  static const auto new_collider = load_plugin();
  const std::string key = collider_key(settings);
  if (const auto found = known.find(key); found != known.end()) return found->second;
  if (known.size() == most_known_colliders) known.clear();
  return known.emplace(key, new_collider(settings)).first->second;
}

Settings with_card_theory(const Settings& settings, KnownColliders& known, std::vector<std::string>& warnings) {
  if (!uses_pythia(settings)) return settings;
  return settings.locating_errors([&] {
    settings.check_all_apply();
    return collider_for(settings, known)->completed(settings, warnings);
  });
}

}  // namespace darkshower::detail
