#pragma once

#include <string>
#include <vector>

/// What the sentences of a conclusion share.
namespace darkshower::detail {

/// The tables have the rest.
inline constexpr std::size_t most_named = 6;

/// "a, b and c". Past `most`, it gives the number of the others.
std::string listed(std::vector<std::string> names, std::size_t most = -1);

/// Among many verdicts, some false ones are to be expected. Empty if not. `what` names them.
std::string chance_text(std::size_t judged, std::size_t apart, const char* what);

}  // namespace darkshower::detail
