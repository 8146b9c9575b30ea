#include "darkshower/store/earlier_events.hpp"

#include <algorithm>

#include "darkshower/formats/lhe/lhe_writer.hpp"
#include "darkshower/settings/variation_table.hpp"

namespace darkshower::detail {

EarlierEvents::EarlierEvents(const RunPlan& plan, const ResultHead& head, EventFormat format)
    : plan_(plan),
      format_(format),
      spans_(head.spans()),
      heavier_after_(head.heavier_after),
      formatter_(plan.hepmc_config()) {}

/// The shower lays out its trials from the heaviest singlet, so an event needs the plan that first made it.
void EarlierEvents::start_at(std::uint64_t number, std::uint64_t last) {
  make_ = {};
  source_ = {};
  const auto length = std::find_if(heavier_after_.begin(), heavier_after_.end(), [&](auto n) { return n >= number; });
  const bool lighter = length != heavier_after_.end();
  if (lighter) {
    Settings shorter = plan_.settings();
    shorter.assign({"run.events", *length, {}});
    for (const char* key : variation_keys) shorter.assign({key, {}, {}});
    lighter_plan_.emplace(plan_.replanned(shorter));
    last = std::min(last, *length);
  }
  source_ = (lighter ? *lighter_plan_ : plan_).source_after(number - 1, last - number + 1);
  make_ = source_.new_maker();
}

const std::string& EarlierEvents::next() {
  do {
    make_next();
  } while (event_.is_dropped());
  text_.clear();
  if (format_ == EventFormat::lhe) append_lhe_event(event_, record_, text_);
  if (format_ == EventFormat::hepmc) formatter_.append(event_, text_);
  return text_;
}

void EarlierEvents::make_next() {
  const auto span = std::find_if(spans_.begin(), spans_.end(), [&](auto& s) { return made_ < s.skipped + s.count; });
  if (span == spans_.end()) throw InputError("a stored result is damaged: it has more events than run.events");
  const std::uint64_t number = span->first_number + made_++ - span->skipped;
  if (number >= source_.first_number + source_.count) start_at(number, span->last_number);
  if (source_.next_record) source_.next_record(record_);
  make_(number, record_, event_);
}

}  // namespace darkshower::detail
