#include <algorithm>
#include <array>

#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/hepmc/collision_record.hpp"
#include "darkshower/formats/hepmc/hepmc_formatter.hpp"
#include "darkshower/formats/lhe/lhe_writer.hpp"
#include "darkshower/run/outputs.hpp"
#include "darkshower/run/running_cross_section.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

/// The first run's seed and length would not describe the events of several seeds.
std::string without_run_settings(std::string opening) {
  const std::size_t start = opening.find("\\|{");
  if (start == std::string::npos) return opening;
  return opening.replace(start, opening.find('\n', start) - start, "\\|settings in result.json");
}

template <EventFormat format>
class EventFileSink final : public FileSink {
 public:
  EventFileSink(OutputFile& file, bool compress) : file_(file), compress_(compress) {}

  [[nodiscard]] Needs needs() const override { return {.events = true}; }

  void start(const FileSetup& setup) override {
    hepmc_ = setup.hepmc;
    if (hepmc_.collisions) running_.emplace(setup.earlier_collisions);
    write(is_lhe ? setup.lhe_opening : HepmcFormatter(hepmc_).header());
  }

  void start_like(const fs::path& first, const ResultHead& whole) override {
    hepmc_.collisions = whole.collisions.has_value();
    if (whole.collisions) merged_cross_section_ = cross_section_line(*whole.collisions);
    const std::string opening = EventText(first, format).opening();
    write(is_lhe || whole.seeds.empty() ? opening : without_run_settings(opening));
  }

  void copy(const fs::path& from, const EventSpan& span) override {
    if (hepmc_.collisions)
      return EventText(from, format).copy_collisions(span, merged_cross_section_, file_, compress_);
    EventText(from, format).copy(span, file_, compress_);
  }

  [[nodiscard]] Encoder new_encoder() const override {
    const auto formatter = is_lhe ? nullptr : std::make_shared<HepmcFormatter>(hepmc_);
    return
        [formatter, compress = compress_, collisions = hepmc_.collisions](const EventBatch& batch, std::string& text) {
          if (collisions) return RunningCrossSection::encode(batch.events, *formatter, compress, text);
          const std::string generated;
          for (std::size_t i = 0; i < batch.events.size(); ++i) {
            if (is_lhe) append_lhe_event(batch.events[i], batch.records.empty() ? generated : batch.records[i], text);
            if (!is_lhe) formatter->append(batch.events[i], text);
          }
          if (compress) text = gzip(text);
        };
  }

  void commit(const EventBatch& batch, std::string_view encoded) override {
    if (running_) return running_->write(batch.events, encoded, compress_, file_);
    file_.write(encoded);
  }

  void finish(const Result& /*result*/) override { write(is_lhe ? lhe_closing : HepmcFormatter::footer()); }

  static std::unique_ptr<FileSink> open(OutputFile& file, bool compress) {
    return std::make_unique<EventFileSink>(file, compress);
  }

 private:
  static constexpr bool is_lhe = format == EventFormat::lhe;

  void write(const std::string& text) { file_.write(compress_ ? gzip(text) : text); }

  OutputFile& file_;
  bool compress_;
  HepmcConfig hepmc_;
  std::optional<RunningCrossSection> running_;
  std::string merged_cross_section_;
};

/// For both formats. The header of a Les Houches file may be that of its input, so its dark mesons tell.
bool is_our_event_file(const fs::path& path, const ObservableSet& /*observables*/) {
  const std::string text = beginning_of(path, limits::table_file_bytes);
  if (text.starts_with("HepMC::")) return text.find("\nT darkshower\\|") != std::string::npos;
  const auto is_meson = [](std::string_view line) {
    const auto words = text::words(line);
    const auto code = words.size() == 13 ? std::abs(text::to_integer(words[0]).value_or(0)) : 0;
    return code > 4900110 && code < 4901000;
  };
  const auto lines = text::split(text, '\n');
  return text.find("Dark mesons from darkshower") != std::string::npos ||
         std::any_of(lines.begin(), lines.end(), is_meson);
}

}  // namespace

std::span<const Output> event_formats() {
  using enum EventFormat;
  static constexpr std::array all{Output{"hepmc", "events.hepmc", EventFileSink<hepmc>::open, is_our_event_file, hepmc},
                                  Output{"lhe", "events.lhe", EventFileSink<lhe>::open, is_our_event_file, lhe}};
  return all;
}

}  // namespace darkshower::detail
