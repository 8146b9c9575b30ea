#pragma once

#include <Pythia8/Pythia.h>

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "darkshower/settings/settings.hpp"

namespace darkshower::detail {

/// process.card and process.lines. The files are read once, so all threads and variations get the same text.
class UserCards {
 public:
  /// Throws InputError if a file cannot be read.
  explicit UserCards(const Settings& settings);

  /// A Pythia that has read them, and is not started. Throws InputError, with Pythia's reason, for a bad line.
  [[nodiscard]] std::unique_ptr<Pythia8::Pythia> configured() const;

  /// Of the cards' text. Empty if there are only lines.
  [[nodiscard]] std::string checksum() const;
  /// The cards, and those that they include.
  [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  /// Lines of one file, up to the next `include`.
  struct Part {
    std::filesystem::path file;
    int first_line;
    std::string text = {};
  };

  void add_card(const std::filesystem::path& file, int depth);
  static void read(const Part& part, Pythia8::Pythia& pythia);
  static void read(const std::string& name, const Json& value, Pythia8::Pythia& pythia);

  std::vector<Part> parts_;
  /// By Pythia's key.
  Json lines_;
  std::vector<std::filesystem::path> files_;
  std::vector<std::string> warnings_;
};

}  // namespace darkshower::detail
