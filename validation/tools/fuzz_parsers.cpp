// A libFuzzer harness for the parser named in the variable PARSER. Bad input may only throw InputError.
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <map>

#include "darkshower/base/text.hpp"
#include "darkshower/coupling/table_curve.hpp"
#include "darkshower/formats/hepmc/hepmc_formatter.hpp"
#include "darkshower/formats/hepmc/hepmc_input.hpp"
#include "darkshower/formats/lhe/event_reader.hpp"
#include "darkshower/formats/lhe/hand_off_audit.hpp"
#include "darkshower/formats/lhe/header_cards.hpp"
#include "darkshower/formats/lhe/lhe_audit.hpp"
#include "darkshower/formats/lhe/lhe_writer.hpp"
#include "darkshower/formats/lhe/pair_spins.hpp"
#include "darkshower/formats/lhe/sample_audit.hpp"
#include "darkshower/formats/lhe/weight_columns.hpp"
#include "darkshower/formats/lhe/weight_labels.hpp"
#include "darkshower/formats/pythia/pythia_import.hpp"
#include "darkshower/formats/pythia/slha_file.hpp"
#include "darkshower/formats/table/coupling_table.hpp"
#include "darkshower/results/result.hpp"
#include "darkshower/settings/scan_section.hpp"

namespace {

using namespace darkshower;

std::string as_file(std::string_view bytes) {
  static const int descriptor = fileno(std::tmpfile());
  const bool emptied = ftruncate(descriptor, 0) == 0 && lseek(descriptor, 0, SEEK_SET) == 0;
  if (!emptied || pwrite(descriptor, bytes.data(), bytes.size(), 0) < 0) std::abort();
  return "/dev/fd/" + std::to_string(descriptor);
}

void run_file(std::string_view bytes) {
  const RunFile file = parse_run_file(text::decode(bytes), {"input", 1});
  const ScanPoint point = expand_scan(file).back();
  const Settings settings = point.applied_to(file.settings);
  settings.check_all_apply();
  to_text(settings.resolved()).append(point.folder_name());
}

void table(std::string_view bytes) {
  interpolate_table(parse_coupling_table(text::decode(bytes), "input").points);
}

void card(std::string_view bytes) {
  import_pythia({text::decode(bytes), "input"});
  import_pythia_with_hadrons({text::decode(bytes), "input"});
}

void spectrum(std::string_view bytes) {
  detail::read_slha_file(as_file(bytes));
}

void les_houches(std::string_view bytes) {
  LheFile file(as_file(bytes));
  LheParser parser(file.init_block());
  const LheConfig config{{{4900101, 1}, {4900021, 0}, {1, 2}, {21, 0}}};
  const ShowerConfig shower{.theory = {3, 2, {0, 2}}};
  detail::LheAudit audit(parser.init());
  detail::SampleAudit sample;
  detail::PairSpins spins(detail::header_spectrum(file.opening()).spin_states);
  detail::HandOffAudit hand_off;
  hand_off.add_opening(file.opening());
  std::vector<std::vector<std::string>> ids;
  Event event;
  for (std::string block; file.next_event(block);) {
    ids.push_back(parser.parse(block, event).weight_names);
    const std::vector<std::string> columns = detail::weight_columns(ids);
    const auto extras = detail::LheEventReader(file.init_block(), config, shower, columns).read(block, event);
    spins.assign(event);
    audit.add(event.weights.front(), extras);
    sample.add(event, block);
    hand_off.add(event, block);
    std::vector<std::string> warnings = sample.warnings(file.opening(), config, shower.theory);
    static_cast<void>(audit.warnings());
    static_cast<void>(hand_off.long_lived());
    std::string written;
    detail::append_lhe_event(event, block, written);
    const std::vector<std::string> labels = detail::weight_labels(columns, file.init_block(), warnings);
    HepmcFormatter({parser.beams(), parser.cross_section(), labels}).append(event, block);
  }
}

void hepmc(std::string_view bytes) {
  HepmcFile file(as_file(bytes));
  for (std::string text; file.next_event(text);) parse_hepmc_event(text, file.header());
}

void result(std::string_view bytes) {
  result_text(read_result(as_file(bytes)));
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::map<std::string, void (*)(std::string_view)> parsers{
      {"run_file", run_file},       {"table", table}, {"card", card},    {"spectrum", spectrum},
      {"les_houches", les_houches}, {"hepmc", hepmc}, {"result", result}};
  static const char* const name = std::getenv("PARSER");
  try {
    parsers.at(name != nullptr ? name : "run_file")({reinterpret_cast<const char*>(data), size});
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
