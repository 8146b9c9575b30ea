// Someone else's plugin, to load beside ours.
#include <Pythia8/Plugins.h>

using namespace Pythia8;

class OtherHook : public UserHooks {
 public:
  OtherHook(Pythia* /*pythia*/, Settings* /*settings*/, Logger* /*logger*/) {}
};

PYTHIA8_PLUGIN_CLASS(UserHooks, OtherHook, false, false, false)
PYTHIA8_PLUGIN_VERSIONS(PYTHIA_VERSION_INTEGER)
