#include "darkshower/formats/hepmc/hepmc_descent.hpp"

#include <unordered_map>

#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

class Descent {
 public:
  void add_version_3(const std::vector<std::string_view>& words) {
    if (words[0] == "P") add(words[3], words[7], words[9], whole(words[2]));
    if (words[0] != "V" || words.size() < 4) return;
    const std::string_view first = words[3].substr(1, words[3].find_first_of(",]") - 1);
    first_incoming_.emplace(whole(words[1]), whole(first) - 1);
  }

  /// A vertex is followed by the incoming particles that no other made, and then by those that it makes.
  void add_version_2(const std::vector<std::string_view>& words) {
    if (words[0] == "V") {
      vertex_ = whole(words[1]);
      orphans_ = whole(words[7]);
    } else if (words[0] == "P") {
      if (whole(words[11]) < 0) first_incoming_.emplace(whole(words[11]), std::ssize(particles_));
      add(words[2], words[6], words[8], orphans_ > 0 ? 0 : vertex_);
      orphans_ -= orphans_ > 0 ? 1 : 0;
    }
  }

  std::vector<Descendant> linked() {
    for (std::size_t i = 0; i < particles_.size(); ++i) {
      const auto found = first_incoming_.find(origins_[i]);
      const std::int64_t mother = origins_[i] > 0                  ? origins_[i] - 1
                                  : found != first_incoming_.end() ? found->second
                                                                   : -1;
      if (mother >= 0 && mother < std::ssize(particles_)) particles_[i].mother = static_cast<int>(mother);
    }
    return std::move(particles_);
  }

 private:
  static std::int64_t whole(std::string_view word) { return text::to_integer(word).value_or(0); }

  void add(std::string_view code, std::string_view energy, std::string_view status, std::int64_t origin) {
    Descendant particle{static_cast<int>(whole(code)), text::to_number(energy).value_or(0)};
    if (whole(status) == 1)
      particle.fate = is_visible_code(particle.code) ? Descendant::Fate::seen : Descendant::Fate::unseen;
    particles_.push_back(particle);
    origins_.push_back(origin);
  }

  std::vector<Descendant> particles_;
  /// For each, the number of its mother, the negative one of its vertex, or 0.
  std::vector<std::int64_t> origins_;
  /// By vertex.
  std::unordered_map<std::int64_t, std::int64_t> first_incoming_;
  std::int64_t vertex_ = 0;
  std::int64_t orphans_ = 0;
};

}  // namespace

std::vector<Descendant> descent_in(const std::string& text, int version) {
  Descent descent;
  for (const std::string_view line : text::split(text, '\n')) {
    const std::vector<std::string_view> words = text::words(line);
    if (!words.empty() && version == 3) descent.add_version_3(words);
    if (!words.empty() && version == 2) descent.add_version_2(words);
  }
  return descent.linked();
}

}  // namespace darkshower::detail
