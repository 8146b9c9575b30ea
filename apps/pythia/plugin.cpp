// What Pythia's Init:plugins looks for in libdarkshower_pythia.so.
#include <Pythia8/Plugins.h>
#include <fmt/format.h>

#include <string>
#include <vector>

#include "darkshower/base/errors.hpp"
#include "darkshower/pythia/hook.hpp"
#include "darkshower/pythia/messages.hpp"

namespace {

using darkshower::detail::Messages;

/// An entry of Init:plugins, LIBRARY::CLASS::MODE.
struct Entry {
  std::string library;
  std::string name;
  bool adds;

  static Entry of(const std::string& text) {
    std::vector<std::string> parts;
    for (std::size_t start = 0, end = 0; end != std::string::npos; start = end + 2) {
      end = text.find("::", start);
      parts.push_back(text.substr(start, end - start));
    }
    parts.resize(3);
    return {parts[0], parts[1], parts[2] == "add"};
  }
};

/// Without ::add, a hook removes all that came before it, and Pythia does not say so.
void check_entries(Pythia8::Settings& settings, Pythia8::Logger& logger, Messages& messages) {
  bool is_loaded = false;
  for (const std::string& text : settings.wvec("Init:plugins")) {
    const Entry entry = Entry::of(text);
    const bool is_ours = entry.name == "DarkShower";
    if (!entry.adds && is_ours) {
      const std::string problem =
          fmt::format("Init:plugins: {} removes any other hook, such as jet matching: end it with ::add", text);
      if (settings.flag("JetMatching:merge")) throw darkshower::InputError(problem);
      messages.warn({problem});
    } else if (!entry.adds && is_loaded &&
               Pythia8::type_plugin(entry.library, entry.name, &logger) == typeid(Pythia8::UserHooks).name()) {
      throw darkshower::InputError(fmt::format("Init:plugins: {} would remove darkshower: end it with ::add", text));
    }
    is_loaded = is_loaded || is_ours;
  }
}

void add_settings(Pythia8::Settings* settings) {
  darkshower::PythiaHook::add_settings(*settings);
}

}  // namespace

class DarkShower : public darkshower::PythiaHook {
 public:
  DarkShower(Pythia8::Pythia* /*pythia*/, Pythia8::Settings* settings, Pythia8::Logger* logger) {
    Messages messages(*settings, *logger);
    if (messages.guard([&] { check_entries(*settings, *logger, messages); }, Messages::Failure::of_run)) return;
    // A hook that is removed is never started, and so cannot fail init. A line that Pythia cannot read does.
    settings->readString("DarkShower:refused", false);
  }
};

using Pythia8::Logger;
using Pythia8::Pythia;
using Pythia8::Settings;
using std::set;

PYTHIA8_PLUGIN_CLASS(Pythia8::UserHooks, DarkShower, false, true, true)
PYTHIA8_PLUGIN_SETTINGS(add_settings)
// Pythia's classes change from release to release, so only that of the build will do.
PYTHIA8_PLUGIN_VERSIONS(PYTHIA_VERSION_INTEGER)
