#pragma once

#include <Pythia8/Event.h>

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "darkshower/pythia/collision_output.hpp"

namespace darkshower::detail {

/// A collision up to the end of Pythia's parton level, in the laboratory, and pruned. It has no dark shower yet.
class BareCollision {
 public:
  /// From the event that Pythia has just made, unless the counts have none that was kept.
  BareCollision(const Pythia8::Event& record, CollisionFacts facts, bool with_history);
  /// From its bytes, which only this process can read.
  explicit BareCollision(std::string_view bytes);

  [[nodiscard]] std::string bytes() const;
  /// Replaces what the record holds.
  void restore(Pythia8::Event& record) const;

  [[nodiscard]] const CollisionFacts& facts() const { return facts_; }
  /// Empty unless it was asked for.
  [[nodiscard]] const PartonHistory& history() const { return history_; }

 private:
  struct Particle {
    int code;
    int status;
    std::array<int, 4> relatives;
    std::array<int, 2> colours;
    FourVector momentum;
    double mass;
    double scale;
  };

  /// What most particles lack.
  struct Extras {
    int particle;
    bool has_vertex;
    FourVector vertex;
    double lifetime;
    double polarisation;
  };

  struct Junction {
    int kind;
    bool remains;
    std::array<int, 3> colours;
    std::array<int, 3> end_colours;
    std::array<int, 3> statuses;
  };

  template <class Archive, class Self>
  static void transfer(Archive& archive, Self& self);

  CollisionFacts facts_;
  PartonHistory history_;
  std::vector<Particle> particles_;
  std::vector<Extras> extras_;
  std::vector<Junction> junctions_;
  int last_colour_ = 0;
};

}  // namespace darkshower::detail
