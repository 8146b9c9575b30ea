#include "darkshower/event/event_batch.hpp"

#include <algorithm>

#include "darkshower/event/particle_codes.hpp"

namespace darkshower {

void EventBatch::Momenta::add(const FourVector& k) {
  px.push_back(k.p.x);
  py.push_back(k.p.y);
  pz.push_back(k.p.z);
  e.push_back(k.e);
}

void EventBatch::add(const Event& event, std::span<const std::int16_t> ranks, int quark_code_offset) {
  number.push_back(static_cast<std::int64_t>(event.number));
  weight.push_back(event.weights.front());
  count.push_back(static_cast<std::int32_t>(ranks.size()));
  jet.insert(jet.end(), ranks.begin(), ranks.end());
  const std::vector<Hadron>* hadrons = event.final_hadrons();
  const auto code_of = [&](std::size_t i) {
    if (!event.file_codes.empty()) return event.file_codes[i];
    return hadrons != nullptr ? (*hadrons)[i].code : detail::parton_code(event.partons[i].flavour, quark_code_offset);
  };
  std::vector<FourVector> sums(ranks.empty() ? 0 : *std::max_element(ranks.begin(), ranks.end()));
  for (std::size_t i = 0; i < ranks.size(); ++i) {
    const FourVector& k = hadrons != nullptr ? (*hadrons)[i].momentum : event.partons[i].momentum;
    particles.add(k);
    code.push_back(code_of(i));
    if (ranks[i] > 0) sums[ranks[i] - 1] += k;
  }
  for (const FourVector& sum : sums) {
    jet_event.push_back(number.back());
    jets.add(sum);
  }
}

void EventBatch::clear() {
  detail::for_each_column(*this, [](const char* /*name*/, auto& column) { column.clear(); });
}

}  // namespace darkshower
