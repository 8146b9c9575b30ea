#include "console.hpp"
#include "darkshower/settings/run_file_schema.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower::app {

int settings_command(const Arguments& /*arguments*/) {
  print(settings_manual());
  return exit_done;
}

int schema_command(const Arguments& /*arguments*/) {
  print(to_text(detail::run_file_schema(), 1) + '\n');
  return exit_done;
}

}  // namespace darkshower::app
