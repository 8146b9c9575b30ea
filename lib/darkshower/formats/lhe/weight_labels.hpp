#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace darkshower::detail {

/// Names for the weights of these ids. An id that is only a number gives way to what `declarations` say of it, as
/// MUR=2__MUF=1__LHAPDF=247000 (arXiv:2203.08230). Adds to `warnings` if there is no room for all such names.
std::vector<std::string> weight_labels(const std::vector<std::string>& ids, std::string_view declarations,
                                       std::vector<std::string>& warnings);

}  // namespace darkshower::detail
