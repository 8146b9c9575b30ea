#include "darkshower/results/definitions.hpp"

namespace darkshower::detail {
namespace {

/// Null if the head has nothing there.
Json at(const Json& head, const char* path) {
  const Json::json_pointer pointer(path);
  return head.contains(pointer) ? head[pointer] : Json();
}

bool uses_ee_jets(const Json& head) {
  const Json algorithm = at(head, "/config/analysis/jets/algorithm");
  return algorithm.is_string() && algorithm.get<std::string>().starts_with("ee_");
}

/// Release 1.0.0 gave e+e- jets the small-angle Lund variables, kt = E theta and ln(R/theta).
bool has_small_angle_lund(const Json& head) {
  return at(head, "/version") == "1.0.0";
}

}  // namespace

std::string_view axis_label(const Json& head, std::string_view observable, std::string_view usual) {
  const bool is_eta = observable == "lund_plane" && uses_ee_jets(head) && !has_small_angle_lund(head);
  return is_eta ? R"($\eta = -\ln\tan(\theta/2)$)" : usual;
}

}  // namespace darkshower::detail
