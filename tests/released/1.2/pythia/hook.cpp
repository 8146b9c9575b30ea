// Uses all of PythiaHook that release 1.2 promised. It needs Pythia, so hook_tests compiles it. Never edit it.
#include <darkshower/pythia/hook.hpp>

#include "Pythia8/Pythia.h"

void add_hook_of_release_1_2(Pythia8::Pythia& pythia) {
  darkshower::PythiaHook::add_settings(pythia.settings);
  darkshower::PythiaHook::Config config{std::string("window.yaml"), std::vector<std::string>{"theory.nf=12"}};
  config.run_file.clear();
  config.settings.emplace_back("shower.model=nll");
  pythia.addUserHooksPtr(std::make_shared<darkshower::PythiaHook>(config));
  pythia.addUserHooksPtr(std::make_shared<darkshower::PythiaHook>());
}
