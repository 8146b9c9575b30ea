#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "darkshower/event/four_vector.hpp"

namespace darkshower::validation {

struct Declustering {
  /// |p| sin(theta) of the softer branch.
  double kt;
  /// tan(theta/2), which is exp(-|eta|).
  double tangent;
  /// The softer branch's share of the energy.
  double z;
  /// From the harder branch's direction to the softer one's.
  ThreeVector offset;
  bool forward;
};

/// The Cambridge algorithm down to two jets, and the branchings along the harder branch of each.
///
/// FastJet takes angles from 1 - cos(theta), which is 0 under 1e-8. Differences of directions keep all their digits if
/// the event lies along z.
class PrimaryDeclusterings {
 public:
  void clear() { branches_.clear(); }
  void add(const FourVector& momentum) { branches_.push_back({momentum, direction_of(momentum.p), none}); }

  const std::vector<Declustering>& find() {
    steps_.clear();
    for (std::size_t i = 0; i < branches_.size(); ++i) find_neighbour(i);
    while (branches_.size() > 2) join_closest();
    primaries_.clear();
    for (const Branch& jet : branches_) {
      for (int step = jet.last_step; step != none; step = steps_[step].earlier) {
        primaries_.push_back(steps_[step].declustering);
      }
    }
    return primaries_;
  }

 private:
  static constexpr int none = -1;

  struct Branch {
    FourVector momentum;
    ThreeVector direction;
    int last_step;
    std::size_t neighbour = 0;
    double distance2 = 0;
  };
  struct Step {
    Declustering declustering;
    /// The step before it on the harder branch.
    int earlier;
  };

  /// Division, unlike a product with the inverse, gives exactly 1 along z.
  static ThreeVector direction_of(const ThreeVector& p) {
    const double length = norm(p);
    return {p.x / length, p.y / length, p.z / length};
  }

  void find_neighbour(std::size_t index) {
    Branch& branch = branches_[index];
    branch.distance2 = 5;
    for (std::size_t other = 0; other < branches_.size(); ++other) {
      const double distance2 = norm2(branch.direction - branches_[other].direction);
      if (other == index || distance2 >= branch.distance2) continue;
      branch.neighbour = other;
      branch.distance2 = distance2;
    }
  }

  /// Of the closest pair, at least one always knows the other as its neighbour.
  void join_closest() {
    const auto closer = [](const Branch& a, const Branch& b) { return a.distance2 < b.distance2; };
    const std::size_t first = std::min_element(branches_.begin(), branches_.end(), closer) - branches_.begin();
    const auto [kept, dropped] = std::pair<std::size_t, std::size_t>(std::minmax(first, branches_[first].neighbour));
    const bool kept_is_harder = branches_[kept].momentum.e > branches_[dropped].momentum.e;
    const Branch hard = branches_[kept_is_harder ? kept : dropped];
    const Branch soft = branches_[kept_is_harder ? dropped : kept];
    const FourVector sum = hard.momentum + soft.momentum;
    const ThreeVector offset = soft.direction - hard.direction;
    const double twice_cosine = norm(soft.direction + hard.direction);
    steps_.push_back({{norm(soft.momentum.p) * norm(offset) * twice_cosine / 2, norm(offset) / twice_cosine,
                       soft.momentum.e / sum.e, offset, sum.p.z > 0},
                      hard.last_step});

    branches_[kept] = {sum, direction_of(sum.p), static_cast<int>(steps_.size()) - 1, kept};
    branches_[dropped] = branches_.back();
    branches_.pop_back();
    for (std::size_t i = 0; i < branches_.size(); ++i) {
      std::size_t& neighbour = branches_[i].neighbour;
      if (neighbour == kept || neighbour == dropped) {
        find_neighbour(i);
      } else if (neighbour == branches_.size()) {
        neighbour = dropped;
      }
    }
  }

  std::vector<Branch> branches_;
  std::vector<Step> steps_;
  std::vector<Declustering> primaries_;
};

}  // namespace darkshower::validation
