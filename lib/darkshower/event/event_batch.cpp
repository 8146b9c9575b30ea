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
  detail::add_particles(*this, event, quark_code_offset);
  detail::add_jets(*this, number.back(), ranks);
}

void detail::add_particles(EventBatch& batch, const Event& event, int quark_code_offset) {
  const std::vector<Hadron>* hadrons = event.final_hadrons();
  const std::size_t count = hadrons != nullptr ? hadrons->size() : event.partons.size();
  batch.number.push_back(static_cast<std::int64_t>(event.number));
  batch.weight.push_back(event.weights.front());
  batch.count.push_back(static_cast<std::int32_t>(count));
  const auto code_of = [&](std::size_t i) {
    if (!event.file_codes.empty()) return event.file_codes[i];
    return hadrons != nullptr ? (*hadrons)[i].code : parton_code(event.partons[i].flavour, quark_code_offset);
  };
  for (std::size_t i = 0; i < count; ++i) {
    batch.particles.add(hadrons != nullptr ? (*hadrons)[i].momentum : event.partons[i].momentum);
    batch.code.push_back(code_of(i));
  }
}

void detail::add_jets(EventBatch& batch, std::int64_t event_number, std::span<const std::int16_t> ranks) {
  std::vector<FourVector> sums(ranks.empty() ? 0 : *std::max_element(ranks.begin(), ranks.end()));
  for (const std::int16_t rank : ranks) {
    if (rank > 0) sums[rank - 1] += batch.particles.at(batch.jet.size());
    batch.jet.push_back(rank);
  }
  for (const FourVector& sum : sums) {
    batch.jet_event.push_back(event_number);
    batch.jets.add(sum);
  }
}

void EventBatch::clear() {
  detail::for_each_column(*this, [](const char* /*name*/, auto& column) { column.clear(); });
}

}  // namespace darkshower
