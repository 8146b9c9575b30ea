#pragma once

#include <string>
#include <vector>

namespace darkshower::detail {

/// While one lives, it keeps what its thread writes to std::cout. Pythia prints there whatever its settings, which
/// would bury the progress bar and break events on standard output. Other threads print as before.
class Printout {
 public:
  Printout();
  Printout(const Printout&) = delete;
  Printout& operator=(const Printout&) = delete;
  ~Printout();

  /// Pythia's errors and warnings so far, each on one line.
  [[nodiscard]] std::vector<std::string> complaints() const;
  /// Its errors alone, in one text.
  [[nodiscard]] std::string errors() const;

 private:
  std::string text_;
  std::string* outer_;
};

}  // namespace darkshower::detail
