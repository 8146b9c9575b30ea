#include "console.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower::app {

int settings_command(const Arguments& /*arguments*/) {
  print(settings_manual());
  return exit_done;
}

}  // namespace darkshower::app
