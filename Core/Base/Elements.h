#pragma once

#include <array>
#include <string_view>

// Elements are atomic numbers; 0 is unknown.
namespace myriad {

constexpr int kElements = 119;

/// From a symbol in any case, which a number or a charge may follow: "Fe", "FE", "C12", "O2-".
int elementFromSymbol(std::string_view symbol);

/// Empty for a number that is no element's.
std::string_view symbolOf(int element);

/// The element whose standard atomic weight is `mass` as people round it.
int elementFromMass(double mass);

/// In ångströms: half the distance between neighbours for metals and silicon, else van der Waals.
const std::array<double, kElements>& elementRadii();

}  // namespace myriad
