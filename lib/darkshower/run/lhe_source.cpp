#include "darkshower/run/lhe_source.hpp"

#include <fmt/format.h>

#include <limits>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/lhe_audit.hpp"
#include "darkshower/formats/lhe/pair_spins.hpp"

namespace darkshower {
namespace {

constexpr const char* file_key = "process.file";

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

}  // namespace

LheInput::LheInput(std::filesystem::path path, LheConfig config, const ShowerConfig& shower,
                   std::optional<std::uint64_t> wanted, const EventCheck& check)
    : path_(std::move(path)), config_(std::move(config)) {
  at_place("", [&] {
    if (std::filesystem::exists(path_) && !std::filesystem::is_regular_file(path_)) {
      throw InputError(path_.string() + ": is not a regular file (it has to be read twice)");
    }
    LheFile file(path_);
    survey(file, shower, wanted.value_or(std::numeric_limits<std::uint64_t>::max()), check);
  });
  if (events == events_without_dark_partons) {
    throw InputError(file_key, fmt::format("{}: none of its {} events has a final dark parton: say which codes are "
                                           "dark with process.dark_quarks and process.dark_gluons",
                                           path_.string(), events));
  }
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
  detail::PairSpins spins(opening);
  checksum = text::checksum(init_block_);
  Event event;
  for (std::string block; events < wanted && file.next_event(block);) {
    checksum = text::checksum(checksum + block);
    at_place(fmt::format("{}: event {}: ", path_.string(), ++events), [&] {
      const LheParser::Extras extras = parser->parse(block, event);
      audit.add(event.weights.front(), extras);
      if (events == 1) weight_names = extras.weight_names;
      if (extras.weight_names != weight_names) throw InputError("its weights are not those of the first event");
      events_with_changed_masses += find_singlets(event, extras.scalup, config_, shower) ? 1 : 0;
      if (shower.matrix_element) spins.assign(event);
      event.number = events;
      if (check) check(event, block);
    });
    events_without_dark_partons += event.singlets.empty() ? 1 : 0;
    for (const Singlet& singlet : event.singlets) {
      hard_scale = std::max(hard_scale, total_momentum(singlet.hard_partons).mass() / 2);
    }
  }
  has_cross_section = audit.cross_section().has_value();
  cross_section = audit.cross_section().value_or(CrossSection{});
  warnings = audit.warnings();
  for (std::string& warning : spins.warnings()) warnings.push_back(std::move(warning));
}

EventSource LheInput::source(const Shower& shower, std::uint64_t seed, std::uint64_t skipped,
                             std::uint64_t count) const {
  const auto file = std::make_shared<LheFile>(path_);
  const auto next_record = [file, path = path_](std::string& block) {
    if (!file->next_event(block)) throw InputError(path.string() + ": became shorter during the run");
    return true;
  };
  std::string block;
  for (std::uint64_t i = 0; i < skipped; ++i) next_record(block);
  const auto new_maker = [shower, seed, config = config_, init = init_block_,
                          spins = detail::PairSpins(opening)]() -> EventMaker {
    return [shower = shower, seed, config, spins = spins, parser = LheParser(init)](
               std::uint64_t number, const std::string& record, Event& event) mutable {
      event.number = number;
      find_singlets(event, parser.parse(record, event).scalup, config, shower.config());
      spins.assign(event);
      RandomStream random(seed, number);
      return shower.evolve(event, random);
    };
  };
  return {skipped + 1, count, next_record, new_maker};
}

}  // namespace darkshower
