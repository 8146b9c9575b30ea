#include "darkshower/run/running_cross_section.hpp"

#include <cstring>

#include "darkshower/formats/hepmc/collision_record.hpp"

namespace darkshower::detail {

void RunningCrossSection::encode(std::span<const Event> events, HepmcFormatter& formatter, bool compress,
                                 std::string& encoded) {
  const auto add = [&](std::string_view text) {
    const std::string piece = compress ? gzip(std::string(text)) : std::string(text);
    const std::size_t size = piece.size();
    encoded.append(reinterpret_cast<const char*>(&size), sizeof size) += piece;
  };
  std::string text;
  for (const Event& event : events) {
    if (event.is_dropped()) continue;
    text.clear();
    formatter.append(event, text);
    const std::size_t gap = text.find("\nA ") + 1;
    add(std::string_view(text).substr(0, gap));
    add(std::string_view(text).substr(gap));
  }
}

void RunningCrossSection::write(std::span<const Event> events, std::string_view encoded, bool compress,
                                OutputFile& file) {
  const auto write_piece = [&] {
    std::size_t size = 0;
    std::memcpy(&size, encoded.data(), sizeof size);
    file.write(encoded.substr(sizeof size, size));
    encoded.remove_prefix(sizeof size + size);
  };
  for (auto event = events.begin(); event != events.end();) {
    const bool is_written = !event->is_dropped();
    // Dropped events count with the one before them, since no other may follow.
    do {
      counts_ += event->collision.value().counts;
    } while (++event != events.end() && event->is_dropped());
    if (!is_written) continue;
    write_piece();
    const std::string line = cross_section_line(counts_);
    file.write(compress ? gzip(line) : line);
    write_piece();
  }
}

}  // namespace darkshower::detail
