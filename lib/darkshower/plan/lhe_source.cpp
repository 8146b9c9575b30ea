#include "darkshower/plan/lhe_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/event_reader.hpp"
#include "darkshower/formats/lhe/header_cards.hpp"
#include "darkshower/formats/lhe/lhe_audit.hpp"
#include "darkshower/formats/lhe/pair_spins.hpp"
#include "darkshower/formats/lhe/sample_audit.hpp"
#include "darkshower/formats/lhe/weight_columns.hpp"
#include "darkshower/formats/lhe/weight_labels.hpp"
#include "darkshower/formats/weight_range.hpp"

namespace darkshower {
namespace {

using detail::Oddity;

constexpr const char* file_key = "process.file";
constexpr std::size_t events_for_weight_ids = 100;

/// Calls `action`, and gives its errors a key and the place in the file.
template <class Action>
void at_place(const std::string& place, const Action& action) {
  try {
    action();
  } catch (const ImpossiblePhysics& error) {
    throw ImpossiblePhysics(file_key, place + error.what());
  } catch (const InputError& error) {
    throw InputError(file_key, place + error.what());
  }
}

/// From the start of the file, however many events are wanted, so that a longer run has the same weights.
std::vector<std::string> weight_ids_of(const std::vector<std::string>& blocks, LheParser parser) {
  std::vector<std::vector<std::string>> ids;
  try {
    Event event;
    for (const std::string& block : blocks) ids.push_back(parser.parse(block, event).weight_names);
  } catch (const InputError&) {
    // The survey reports a fault, if the run gets that far.
  }
  return detail::weight_columns(ids);
}

/// Gives a file's events, of which it has read the first ahead.
class ReadAhead {
 public:
  explicit ReadAhead(LheFile& file) : file_(file) {
    try {
      std::string block;
      while (blocks_.size() < events_for_weight_ids && file.next_event(block)) blocks_.push_back(block);
    } catch (const InputError&) {
      fault_ = std::current_exception();
    }
  }

  [[nodiscard]] const std::vector<std::string>& blocks() const { return blocks_; }

  bool next_event(std::string& block) {
    if (given_ < blocks_.size()) {
      block = blocks_[given_++];
      return true;
    }
    if (fault_) std::rethrow_exception(fault_);
    return file_.next_event(block);
  }

 private:
  LheFile& file_;
  std::vector<std::string> blocks_;
  std::size_t given_ = 0;
  std::exception_ptr fault_;
};

/// What is wrong with every event is not odd, but a wrong setting or the wrong file.
void refuse_unshowered_file(const detail::OddEventLog& log, std::uint64_t events, const Event& first) {
  if (log.count(Oddity::too_light_for_quarks) > 0) {
    throw ImpossiblePhysics(fmt::format("every singlet is too light for its quarks ({}): lower theory.quark_mass",
                                        log.first(Oddity::too_light_for_quarks)));
  }
  if (log.count(Oddity::not_showered) > 0) throw InputError(log.first(Oddity::not_showered));
  throw InputError(fmt::format("none of its {} events has a final dark parton{}", events,
                               detail::advice_without_dark_partons(first)));
}

}  // namespace

LheInput::LheInput(std::filesystem::path path, LheConfig config, const ShowerConfig& shower,
                   std::optional<std::uint64_t> wanted, const EventCheck& check)
    : path_(std::move(path)), config_(std::move(config)) {
  at_place("", [&] {
    if (std::filesystem::exists(path_) && !std::filesystem::is_regular_file(path_)) {
      throw InputError(path_.string() + ": is not a regular file (it has to be read twice)");
    }
    LheFile file(path_);
    written_at_ = std::filesystem::last_write_time(path_);
    survey(file, shower, wanted.value_or(std::numeric_limits<std::uint64_t>::max()), check);
  });
  if (wanted > events) {
    throw InputError("run.events", fmt::format("{} events are asked for, but {} has {}: lower it, or remove it to "
                                               "shower all",
                                               *wanted, path_.string(), events));
  }
}

void LheInput::survey(LheFile& file, const ShowerConfig& shower, std::uint64_t wanted, const EventCheck& check) {
  init_block_ = file.init_block();
  opening = file.opening();
  std::optional<LheParser> parser;
  at_place(path_.string() + ": ", [&] { parser.emplace(init_block_); });
  beams = parser->beams();
  detail::LheAudit audit(parser->init());
  ReadAhead blocks(file);
  weight_ids_ = weight_ids_of(blocks.blocks(), LheParser(init_block_));
  detail::LheEventReader reader(init_block_, config_, shower, weight_ids_);
  detail::SampleAudit sample;
  detail::OddEventLog log;
  spin_states_ = detail::header_spectrum(opening).spin_states;
  detail::PairSpins spins(spin_states_);
  checksum = text::checksum(init_block_);
  Event event;
  Event first;
  for (std::string block; events < wanted && blocks.next_event(block);) {
    checksum = text::checksum(checksum + block);
    at_place(fmt::format("{}: event {}: ", path_.string(), ++events), [&] {
      const LheParser::Extras extras = reader.read(block, event);
      audit.add(event.weights.front(), extras);
      log.add(events, extras.findings);
      if (shower.matrix_element) spins.assign(event);
      event.number = events;
      if (check) check(event, block);
    });
    sample.add(event, block);
    if (events == 1) first = event;
    if (events <= detail::sampled_events) first_blocks_.push_back(block);
    for (const Singlet& singlet : event.singlets) scalar_pairs += singlet.spin == 0 ? 1 : 0;
    hard_scale = std::max(hard_scale, detail::hard_scale_for(event));
  }
  at_place(path_.string() + ": ", [&] {
    if (hard_scale == 0) refuse_unshowered_file(log, events, first);
    if (log.count(Oddity::damaged_tags) == events) throw InputError(log.first(Oddity::damaged_tags));
    detail::check_largest_weight(audit.largest_weight_size());
  });
  events_without_dark_partons = log.count(Oddity::no_dark_partons);
  events_with_changed_masses = log.count(Oddity::changed_masses);
  has_cross_section = audit.cross_section().has_value();
  cross_section = audit.cross_section().value_or(CrossSection{});
  for (const auto& found :
       {audit.warnings(), sample.warnings(opening, config_, shower.theory), log.warnings(events), spins.warnings()}) {
    warnings.insert(warnings.end(), found.begin(), found.end());
  }
  weight_names = detail::weight_labels(weight_ids_, init_block_, warnings);
}

EventSource LheInput::source(const Shower& shower, std::uint64_t seed, std::uint64_t skipped,
                             std::uint64_t count) const {
  std::function<bool(std::string&)> next_record = [blocks = first_blocks_, next = skipped](std::string& block) mutable {
    block = blocks.at(next++);
    return true;
  };
  if (skipped + count > first_blocks_.size()) next_record = detail::les_houches_records(path_, written_at_, skipped);
  const auto new_maker = [shower, seed, config = config_, init = init_block_, ids = weight_ids_,
                          spins = detail::PairSpins(spin_states_)]() -> EventMaker {
    return [shower = shower, seed, spins = spins, reader = detail::LheEventReader(init, config, shower.config(), ids)](
               std::uint64_t number, const std::string& record, Event& event) mutable {
      event.number = number;
      const detail::Findings findings = reader.read(record, event).findings;
      spins.assign(event);
      RandomStream random(seed, number);
      ShowerStatistics statistics = detail::evolve_any_singlets(shower, event, random);
      statistics.odd_events = detail::counts_of(findings);
      return statistics;
    };
  };
  return {skipped + 1, count, next_record, new_maker};
}

}  // namespace darkshower
