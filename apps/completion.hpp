#pragma once

#include <span>
#include <string>
#include <vector>

namespace darkshower::app {

struct Flag {
  std::string name;
  bool takes_value;
};

/// The program itself has the name "".
struct CommandOutline {
  std::string name;
  std::vector<Flag> flags;
};

/// What the last of the typed words may become: a command, a flag, a setting or its value. Empty for a file's name.
std::vector<std::string> completions(std::span<const CommandOutline> commands, std::vector<std::string> words);

}  // namespace darkshower::app
