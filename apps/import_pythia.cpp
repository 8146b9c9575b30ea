#include "console.hpp"
#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/formats/pythia/pythia_import.hpp"

namespace darkshower::app {

int import_pythia_command(const Arguments& arguments) {
  const std::string content = read_text_file(arguments.input, limits::text_file_bytes);
  const auto import = arguments.hadrons ? import_pythia_with_hadrons : import_pythia;
  const ImportedCard imported = import({content, arguments.input, {arguments.subrun, arguments.card_lines}});
  warn_all(imported.warnings);
  print(imported.run_file);
  return exit_done;
}

}  // namespace darkshower::app
