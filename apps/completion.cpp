#include "completion.hpp"

#include <set>

#include "completion_script.hpp"
#include "console.hpp"
#include "darkshower/analysis/observable.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower::app {
namespace {

using Words = std::set<std::string>;

/// The names that a value's schema lists.
void add_choices(const Json& schema, const std::string& lead, Words& words) {
  for (const Json& option : schema.value("anyOf", Json::array())) {
    if (option.value("type", Json()) == "boolean") return words.insert({lead + "true", lead + "false"});
    add_choices(option, lead, words);
  }
  for (const Json& name : schema.value("enum", Json::array())) words.insert(lead + name.get<std::string>());
}

Words assignments(const std::string& typed) {
  Words words;
  const std::size_t equals = typed.find('=');
  for (const SettingSpec& spec : setting_table()) {
    if (equals == std::string::npos) words.insert(spec.key + '=');
    if (typed.starts_with(spec.key + '=')) add_choices(spec.type.schema(), spec.key + '=', words);
  }
  return words;
}

Words values_of(const std::string& command, const std::string& flag, const std::string& typed) {
  if (flag == "--set" && command != "import-pythia") return assignments(typed);
  // These take lists with commas.
  const std::string lead = typed.substr(0, typed.rfind(',') + 1);
  Words words;
  if (flag == "--backends") add_choices(find_setting("coupling.backend")->type.schema(), lead, words);
  for (const Observable& observable : observables()) {
    if (flag == "--observables") words.insert(lead + std::string(observable.name));
  }
  return words;
}

Words candidates(const CommandOutline& command, const std::string& before, const std::string& typed) {
  Words words;
  for (const Flag& flag : command.flags) {
    if (flag.takes_value && before == flag.name) return values_of(command.name, flag.name, typed);
    if (typed.starts_with('-')) words.insert(flag.name);
    if (!flag.takes_value || !typed.starts_with(flag.name + '=')) continue;
    for (const std::string& value : values_of(command.name, flag.name, typed.substr(flag.name.size() + 1))) {
      words.insert(flag.name + '=' + value);
    }
  }
  return words;
}

}  // namespace

std::vector<std::string> completions(std::span<const CommandOutline> commands, std::vector<std::string> words) {
  if (words.empty()) words.emplace_back();
  const std::string& typed = words.back();
  const bool is_first = words.size() == 1;
  Words found;
  for (const CommandOutline& command : commands) {
    if (is_first && !command.name.empty()) found.insert(command.name);
    if (command.name != (is_first ? "" : words.front())) continue;
    found.merge(candidates(command, is_first ? "" : words[words.size() - 2], typed));
  }
  std::erase_if(found, [&](const std::string& word) { return !word.starts_with(typed); });
  return {found.begin(), found.end()};
}

int completion_command(const Arguments& /*arguments*/) {
  print(completion_script);
  return exit_done;
}

}  // namespace darkshower::app
