#include "darkshower/formats/hepmc/hepmc_formatter.hpp"

#include <HepMC3/GenEvent.h>
#include <HepMC3/WriterAscii.h>
#include <fmt/compile.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "darkshower/base/text.hpp"
#include "darkshower/base/version.hpp"
#include "darkshower/formats/hepmc/weight_names.hpp"

namespace darkshower {
namespace {

/// Delphes reads lines into 16 kB.
constexpr std::size_t longest_description = 7000;

/// Names are separated by white space in the file, and must differ. Rivet takes "Default" as the nominal weight.
std::vector<std::string> usable_weight_names(const std::vector<std::string>& extra) {
  std::vector<std::string> names{"Default"};
  std::set<std::string> taken;
  for (const std::string& typed : extra) {
    std::string name = text::printable(typed);
    std::replace(name.begin(), name.end(), ' ', '_');
    while (detail::is_nominal_name(name) || !taken.insert(text::lowercase(name)).second) {
      name += "_lhe" + std::to_string(names.size());
    }
    names.push_back(name);
  }
  return names;
}

std::shared_ptr<HepMC3::GenRunInfo> run_info(const HepmcConfig& config) {
  auto info = std::make_shared<HepMC3::GenRunInfo>();
  info->set_weight_names(usable_weight_names(config.weight_names));
  // Users' text stays out of attributes: Delphes stops at any attribute line that contains "mpi".
  const bool fits = config.settings.size() <= longest_description;
  info->tools().push_back({"darkshower", version(), fits ? config.settings : "settings in result.json"});
  info->add_attribute(quark_offset_attribute, std::make_shared<HepMC3::IntAttribute>(config.quark_code_offset));
  info->add_attribute(flavours_attribute, std::make_shared<HepMC3::IntAttribute>(config.flavours));
  if (config.hadrons) info->add_attribute(hadrons_attribute, std::make_shared<HepMC3::IntAttribute>(1));
  if (config.collisions) info->add_attribute(collisions_attribute, std::make_shared<HepMC3::IntAttribute>(1));
  return info;
}

std::string text_of_empty_file(const std::shared_ptr<HepMC3::GenRunInfo>& info) {
  std::ostringstream stream;
  { const HepMC3::WriterAscii writer(stream, info); }
  return stream.str();
}

/// The lines that the writer gives for flow attributes. It copies every attribute twice for each event, which took a
/// fifth of the time and held threads back; a test keeps these lines the same as its own, byte for byte.
void append_flow(const ColourFlow& flow, std::string& text) {
  fmt::memory_buffer lines;
  for (std::size_t line = 0; line < flow_attributes.size(); ++line) {
    for (std::size_t i = 0; i < flow.size(); ++i) {
      if (flow[i][line] == 0) continue;
      fmt::format_to(fmt::appender(lines), FMT_COMPILE("A {} {} {}\n"), i + 1, flow_attributes[line], flow[i][line]);
    }
  }
  text.append(lines.data(), lines.size());
}

constexpr std::string_view footer_start = "HepMC::Asciiv3-END";

}  // namespace

struct HepmcFormatter::Library {
  explicit Library(const std::shared_ptr<HepMC3::GenRunInfo>& info) : writer(stream, info), record(info) {
    // The writer holds back part of its header until the first event.
    writer.write_event(record);
  }

  std::ostringstream stream;
  HepMC3::WriterAscii writer;
  HepMC3::GenEvent record;
};

HepmcFormatter::HepmcFormatter(HepmcConfig config) : config_(std::move(config)) {
  const auto info = run_info(config_);
  library_ = std::make_unique<Library>(info);
  header_ = text_of_empty_file(info);
  header_.erase(header_.rfind(footer_start));
}

HepmcFormatter::HepmcFormatter(HepmcFormatter&& other) noexcept = default;
HepmcFormatter::~HepmcFormatter() = default;

std::string HepmcFormatter::footer() {
  const std::string text = text_of_empty_file(nullptr);
  return text.substr(text.rfind(footer_start));
}

void HepmcFormatter::append(const Event& event, std::string& text) {
  if (event.is_dropped()) return;
  library_->record.clear();
  const ColourFlow flow = fill_record_without_flow(event, config_, library_->record);
  library_->stream.seekp(0);
  library_->writer.write_event(library_->record);
  if (!library_->stream) throw std::bad_alloc();
  const std::string_view written = library_->stream.view().substr(0, library_->stream.tellp());
  const std::size_t particles = written.find("\nP ") + 1;
  text += written.substr(0, particles);
  append_flow(flow, text);
  text += written.substr(particles);
}

}  // namespace darkshower
