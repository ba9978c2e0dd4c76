#include "Core/Base/Elements.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <gemmi/elem.hpp>

#include "Core/Base/Text.h"

namespace myriad {
namespace {

struct Radius {
  const char* symbol;
  double value;
};

/// Half the nearest-neighbour distance in the element's usual crystal.
constexpr Radius kCrystalRadii[] = {
    {"Li", 1.52}, {"Be", 1.11}, {"Na", 1.86}, {"Mg", 1.60}, {"Al", 1.43}, {"Si", 1.18}, {"K", 2.27},
    {"Ca", 1.97}, {"Sc", 1.62}, {"Ti", 1.45}, {"V", 1.31},  {"Cr", 1.25}, {"Mn", 1.27}, {"Fe", 1.24},
    {"Co", 1.25}, {"Ni", 1.25}, {"Cu", 1.28}, {"Zn", 1.33}, {"Ge", 1.23}, {"Rb", 2.47}, {"Sr", 2.15},
    {"Y", 1.78},  {"Zr", 1.59}, {"Nb", 1.43}, {"Mo", 1.36}, {"Ru", 1.33}, {"Rh", 1.35}, {"Pd", 1.38},
    {"Ag", 1.44}, {"Cd", 1.49}, {"In", 1.63}, {"Sn", 1.51}, {"Cs", 2.65}, {"Ba", 2.17}, {"Hf", 1.56},
    {"Ta", 1.43}, {"W", 1.37},  {"Re", 1.37}, {"Os", 1.34}, {"Ir", 1.36}, {"Pt", 1.39}, {"Au", 1.44},
    {"Pb", 1.75}};

std::string_view leadingLetters(std::string_view text) {
  return text.substr(0, std::find_if_not(text.begin(), text.end(), isLetter) - text.begin());
}

}  // namespace

int elementFromSymbol(std::string_view symbol) {
  const std::string_view letters = leadingLetters(symbol);
  if (letters.empty() || letters.size() > 2) return 0;
  return gemmi::Element(std::string(letters)).atomic_number();
}

std::string_view symbolOf(int element) {
  return element > 0 && element < kElements ? gemmi::element_name(static_cast<gemmi::El>(element)) : "";
}

int elementFromMass(double mass) {
  for (int element = 1; element < kElements; ++element) {
    if (std::abs(gemmi::Element(element).weight() - mass) < 0.011 + 3e-4 * mass) return element;
  }
  return 0;
}

const std::array<double, kElements>& elementRadii() {
  static const auto radii = [] {
    std::array<double, kElements> table{};
    for (int i = 0; i < kElements; ++i) {
      const gemmi::Element known(i);
      table[i] = known.is_metal() ? known.covalent_r() : known.vdw_r();
    }
    for (const Radius& radius : kCrystalRadii) table[elementFromSymbol(radius.symbol)] = radius.value;
    return table;
  }();
  return radii;
}

}  // namespace myriad
