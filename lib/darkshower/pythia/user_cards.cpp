#include "darkshower/pythia/user_cards.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <mutex>
#include <sstream>

#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/pythia/own_settings.hpp"
#include "darkshower/pythia/printout.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

constexpr std::array file_keys{"beams:lhef", "slha:file", "darkshower:runfile"};

/// A copy of one that has read Pythia's data, which takes ten times as long.
std::unique_ptr<Pythia8::Pythia> blank_pythia() {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  static Pythia8::Pythia blank(DARKSHOWER_PYTHIA_DATA, false);
  if (!blank.readString("")) {
    throw InputError("process.type",
                     "Pythia does not find the data of its release: set PYTHIA8DATA to its xmldoc folder");
  }
  auto pythia = std::make_unique<Pythia8::Pythia>(blank.settings, blank.particleData, false);
  add_own_settings(pythia->settings);
  return pythia;
}

/// Beside the card that names it, or else in the working folder, where Pythia itself looks.
fs::path found_from(const fs::path& card, const fs::path& name) {
  return fs::absolute(fs::exists(card.parent_path() / name) ? card.parent_path() / name : name).lexically_normal();
}

/// What Pythia would misread without a word.
void check_value(Pythia8::Settings& settings, const std::string& name, const Json& value) {
  const auto refuse_if = [&](bool condition, const char* message) {
    if (condition) throw InputError("process.lines." + name, message);
  };
  refuse_if(name.starts_with("random:"), "has no effect (run.seed fixes the events): remove it");
  refuse_if(name == "main:numberofevents", "has no effect (run.events gives their number): remove it");
  refuse_if(name.starts_with("darkshower:"), "is a key of the run file: set it there, without DarkShower:");
  const std::string property = name.substr(name.rfind(':') + 1);
  const bool adds_up = starts_with_digit(name) &&
                       (property == "addchannel" || property.starts_with("onif") || property.starts_with("offif"));
  const bool is_vector =
      settings.isFVec(name) || settings.isMVec(name) || settings.isPVec(name) || settings.isWVec(name);
  refuse_if(value.is_array() && !adds_up && !is_vector, "takes one value: to try several, list them under scan.grid");
  refuse_if(settings.isFlag(name) && !is_among(text::lowercase(plain_text(value)), "on off true false yes no ok 1 0"),
            "is a switch: give on or off");
  refuse_if(settings.isMode(name) && value.is_number_float(), "takes a whole number");
}

}  // namespace

UserCards::UserCards(const Settings& settings) : lines_(setting_in(settings.resolved(), "process.lines")) {
  const Json cards = settings.value("process.card");
  if (cards.is_null() && lines_.empty()) {
    throw InputError("process.card", "is missing (Pythia needs a process): set it, or process.lines");
  }
  try {
    for (const Json& card : cards) add_card(card.get<std::string>(), 0);
  } catch (const InputError& error) {
    throw InputError("process.card", error.what());
  }
}

void UserCards::add_card(const fs::path& file, int depth) {
  constexpr int deepest = 10;
  if (depth > deepest) throw InputError(file.string() + ": its include lines run in a circle: remove one");
  const std::string content = read_text_file(file, limits::text_file_bytes);
  files_.push_back(file);
  int number = 0;
  parts_.push_back({file, 1});
  bool is_comment = false;
  bool in_subrun = false;
  for (const std::string_view line : text::split(content, '\n')) {
    ++number;
    std::string spaced(line);
    std::replace(spaced.begin(), spaced.end(), '=', ' ');
    const std::vector<std::string_view> words = text::words(spaced);
    const std::string key = words.empty() ? "" : text::lowercase(words.front());
    if (key.starts_with("/*") || key.starts_with("*/")) is_comment = key.front() == '/';
    if (key == "main:subrun" && !is_comment && !std::exchange(in_subrun, true)) {
      warnings_.push_back(
          fmt::format("{}:{}: Pythia passes over the lines under Main:subrun: to read those of one, put "
                      "them in a card of their own",
                      file.string(), number));
    }
    const fs::path included = key == "include" && words.size() > 1 ? found_from(file, words[1]) : fs::path();
    if (is_comment || in_subrun || !fs::exists(included)) {
      parts_.back().text.append(line) += '\n';
    } else {
      add_card(included, depth + 1);
      parts_.push_back({file, number + 1});
    }
  }
}

std::string UserCards::checksum() const {
  std::string all;
  for (const Part& part : parts_) all += part.text;
  return parts_.empty() ? "" : text::checksum(all);
}

void UserCards::read(const Part& part, Pythia8::Pythia& pythia) {
  std::array<std::string, file_keys.size()> before;
  std::ranges::transform(file_keys, before.begin(), [&](const char* key) { return pythia.word(key); });
  const Printout printout;
  std::istringstream stream(part.text);
  if (!pythia.readFile(stream)) {
    const std::string reason = printout.errors();
    const std::vector<std::string_view> lines = text::split(part.text, '\n');
    const auto is_quoted = [&](std::string_view line) {
      return line.find(':') != std::string::npos &&
             reason.find(fmt::format("{}", fmt::join(text::words(line), " "))) != std::string::npos;
    };
    const auto bad = std::ranges::find_if(lines, is_quoted);
    const std::string place = bad == lines.end() ? "" : fmt::format(":{}", part.first_line + (bad - lines.begin()));
    throw InputError("process.card", fmt::format("{}{}: Pythia refuses it: {}", part.file.string(), place, reason));
  }
  for (std::size_t i = 0; i < file_keys.size(); ++i) {
    const std::string name = pythia.word(file_keys[i]);
    if (name != before[i] && name != "void") pythia.settings.word(file_keys[i], found_from(part.file, name));
  }
}

void UserCards::read(const std::string& name, const Json& value, Pythia8::Pythia& pythia) {
  // Pythia would end a path at its first space.
  if (std::ranges::count(file_keys, name) > 0 && !name.starts_with("darkshower:")) {
    pythia.settings.word(name, value.get<std::string>());
    return;
  }
  check_value(pythia.settings, name, value);
  std::vector<std::string> values;
  for (const Json& each : value) values.push_back(plain_text(each));
  if (value.is_array() && !starts_with_digit(name)) values = {fmt::format("{{{}}}", fmt::join(values, ","))};
  const Printout printout;
  for (const std::string& each : values) {
    if (pythia.readString(fmt::format("{} = {}", name, each)) && !pythia.settings.unfinishedInput()) continue;
    throw InputError("process.lines." + name, "Pythia refuses it: " + printout.errors());
  }
}

std::unique_ptr<Pythia8::Pythia> UserCards::configured() const {
  const Printout printout;
  std::unique_ptr<Pythia8::Pythia> pythia = blank_pythia();
  for (const Part& part : parts_) read(part, *pythia);
  for (const auto& [name, value] : lines_.items()) read(name, value, *pythia);
  return pythia;
}

}  // namespace darkshower::detail
