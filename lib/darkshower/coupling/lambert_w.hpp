#pragma once

/// Lambert W in the forms that the two-loop coupling needs. They take ln z, because z leaves the range of a double in
/// ordinary theories, and on the negative axis they return -(1 + W), which would otherwise cancel near the pole.
namespace darkshower::lambert {

/// W_0(z).
double w0_from_log(double ln_z);

/// -(1 + W_{-1}(-z)) for ln z = -1 - x with x >= 0: the positive root d of d - ln(1 + d) = x.
double lower_branch_gap(double x);

/// -(1 + W_0(-z)) for ln z = -1 - x with x >= 0: the negative root of the same equation.
double principal_branch_gap(double x);

}  // namespace darkshower::lambert
