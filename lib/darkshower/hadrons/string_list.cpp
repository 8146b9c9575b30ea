#include "darkshower/hadrons/string_list.hpp"

#include <bit>

#include "darkshower/base/errors.hpp"
#include "darkshower/hadrons/two_body.hpp"

namespace darkshower::detail {
namespace {

constexpr int empty = -1;

[[noreturn]] void refuse_colours() {
  throw InputError("the partons are not a colour singlet (a colour line is open, or its tag is used twice)");
}

}  // namespace

int& StringList::slot_of(int tag, std::span<const Parton> partons) {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = static_cast<std::size_t>(tag) & mask;
  while (slots_[slot] != empty && partons[slots_[slot]].anticolour != tag) slot = (slot + 1) & mask;
  return slots_[slot];
}

void StringList::load(std::span<const Parton> partons, int nf) {
  strings_.clear();
  indices_.clear();
  legs_.clear();
  slots_.assign(std::bit_ceil(2 * partons.size()), empty);
  used_.assign(partons.size(), 0);
  const auto count = static_cast<int>(partons.size());
  for (int i = 0; i < count; ++i) {
    if (partons[i].flavour < -nf || partons[i].flavour > nf) throw InputError("a parton's flavour is not the theory's");
    if (partons[i].flavour <= 0) slot_of(partons[i].anticolour, partons) = i;
  }
  for (int i = 0; i < count; ++i) {
    if (partons[i].flavour > 0) trace(i, partons);
  }
  for (int i = 0; i < count; ++i) {
    if (used_[i] == 0) trace(i, partons);
  }
}

void StringList::trace(int start, std::span<const Parton> partons) {
  OpenString string{.first = static_cast<int>(indices_.size()), .quark = partons[start].flavour};
  for (int i = start; string.antiquark == 0 && (string.count == 0 || i != start);) {
    if (i == empty || used_[i] != 0) refuse_colours();
    used_[i] = 1;
    indices_.push_back(i);
    legs_.push_back(leg_of(partons[i].momentum.p, partons[i].mass));
    ++string.count;
    string.antiquark = std::max(0, -partons[i].flavour);
    if (string.antiquark == 0) i = slot_of(partons[i].colour, partons);
  }
  if (string.count < 2 || (string.quark > 0) != (string.antiquark > 0)) refuse_colours();
  string.momentum = sum_of(legs_of(string));
  strings_.push_back(string);
}

bool StringList::can_join(int first, int second) const {
  const OpenString& a = strings_[first];
  const OpenString& b = strings_[second];
  return first != second && a.count > 0 && b.count > 0 &&
         (a.is_neutral() || b.is_neutral() || a.antiquark == b.quark || b.antiquark == a.quark);
}

void StringList::append(int first, int count) {
  for (int i = first; i < first + count; ++i) {
    indices_.push_back(indices_[i]);
    legs_.push_back(legs_[i]);
  }
}

void StringList::join(int first, int second) {
  OpenString a = strings_[first];
  OpenString b = strings_[second];
  const auto leads = [](const OpenString& x, const OpenString& y) { return !x.is_loop() && x.antiquark == y.quark; };
  if (!leads(a, b) && (leads(b, a) || !b.is_neutral())) std::swap(a, b);
  // Now b follows a, or else it is neutral and goes in before a's last parton.
  const int before = leads(a, b) ? a.count : a.count - 1;
  strings_[first] = {
      static_cast<int>(indices_.size()), a.count + b.count,    a.quark, leads(a, b) ? b.antiquark : a.antiquark,
      sum_of(a.momentum, b.momentum),    a.joins + b.joins + 1};
  strings_[second].count = 0;
  append(a.first, before);
  append(b.first, b.count);
  append(a.first + before, a.count - before);
}

void StringList::drop_joined() {
  std::erase_if(strings_, [](const OpenString& string) { return string.count == 0; });
}

void StringList::close(int index) {
  OpenString& string = strings_[index];
  string.quark = string.antiquark = 0;
  ++string.joins;
}

}  // namespace darkshower::detail
