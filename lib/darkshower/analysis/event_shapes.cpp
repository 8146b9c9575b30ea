#include <algorithm>
#include <array>
#include <functional>

#include "darkshower/analysis/measures.hpp"

namespace darkshower::measures {
namespace {

using Tensor = std::array<ThreeVector, 3>;

/// The sum of p p, with each term over |p| if `linear`, scaled to unit trace.
Tensor momentum_tensor(const EventView& event, bool linear) {
  Tensor tensor{};
  for (const FourVector& k : event.momenta()) {
    if (norm2(k.p) == 0) continue;
    const ThreeVector weighted = linear ? unit(k.p) : k.p;
    tensor[0] += k.p.x * weighted;
    tensor[1] += k.p.y * weighted;
    tensor[2] += k.p.z * weighted;
  }
  const double scale = 1 / (tensor[0].x + tensor[1].y + tensor[2].z);
  return {scale * tensor[0], scale * tensor[1], scale * tensor[2]};
}

double trace_of_square(const Tensor& tensor) {
  return norm2(tensor[0]) + norm2(tensor[1]) + norm2(tensor[2]);
}

/// Shapes that vanish for two partons may round to just under zero. NaN stays NaN.
double not_negative(double value) {
  return value < 0 ? 0 : value;
}

double ln_y(EventView& event, std::size_t jets) {
  return event.momenta().size() > jets ? std::log(event.durham().y_merge(static_cast<int>(jets))) : no_entry;
}

double count_hadrons(const EventView& event, bool (Hadron::*counts)() const) {
  const auto& hadrons = event.hadrons();
  return hadrons ? static_cast<double>(std::count_if(hadrons->begin(), hadrons->end(), std::mem_fn(counts))) : no_entry;
}

}  // namespace

double n_partons(EventView& event) {
  return static_cast<double>(event.partons().size());
}

double n_quarks(EventView& event) {
  const auto partons = event.partons();
  return static_cast<double>(std::count_if(partons.begin(), partons.end(), [](auto& p) { return !p.is_gluon(); }));
}

double n_hadrons(EventView& event) {
  return count_hadrons(event, &Hadron::is_dark_meson);
}
double n_diagonal(EventView& event) {
  return count_hadrons(event, &Hadron::is_diagonal);
}
double n_vectors(EventView& event) {
  return count_hadrons(event, &Hadron::is_vector);
}

double n_jets(EventView& event) {
  return event.jet_count();
}

double x_max(EventView& event) {
  double largest = 0;
  for (const FourVector& k : event.momenta()) largest = std::max(largest, k.e);
  return 2 * largest / event.energy();
}

double one_minus_thrust(EventView& event) {
  return not_negative(1 - norm(event.thrust()) / event.scalar_momentum());
}

double broadening(EventView& event) {
  const ThreeVector axis = unit(event.thrust());
  double transverse = 0;
  for (const FourVector& k : event.momenta()) transverse += norm(cross(k.p, axis));
  return transverse / (2 * event.scalar_momentum());
}

double c_parameter(EventView& event) {
  return not_negative(1.5 * (1 - trace_of_square(momentum_tensor(event, true))));
}

double sphericity(EventView& event) {
  // The largest eigenvalue, from the trigonometric solution of the traceless part's cubic.
  Tensor traceless = momentum_tensor(event, false);
  traceless[0].x -= 1.0 / 3;
  traceless[1].y -= 1.0 / 3;
  traceless[2].z -= 1.0 / 3;
  const double spread = std::sqrt(trace_of_square(traceless) / 6);
  if (spread < 1e-15) return 1;
  const double cosine = dot(traceless[0], cross(traceless[1], traceless[2])) / (2 * spread * spread * spread);
  return not_negative(1 - 3 * spread * std::cos(std::acos(std::clamp(cosine, -1.0, 1.0)) / 3));
}

double ln_y23(EventView& event) {
  return ln_y(event, 2);
}
double ln_y45(EventView& event) {
  return ln_y(event, 4);
}

void ln_inverse_x(EventView& event, Entries& entries) {
  for (const FourVector& k : event.momenta()) entries.add(not_negative(std::log(event.energy() / (2 * k.e))));
}

}  // namespace darkshower::measures
