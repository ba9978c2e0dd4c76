#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace myriad {

/// Of the styles that leave the number open.
constexpr std::size_t kMostAtomColumns = 1 << 10;

/// One way to read the rows of a data file's Atoms section.
struct AtomLayout {
  std::string style;
  std::vector<std::string> labels;  ///< under a dump's names, without image flags

  /// The place of a label, or the number of labels if it is absent.
  std::size_t find(std::string_view label) const;
  bool has(std::string_view label) const { return find(label) < labels.size(); }
};

/// The layouts that a style has had, the current one first; none if it is unknown. `style` is as in LAMMPS,
/// such as "full", "tdpd 2" or "hybrid sphere dipole". Where it leaves the number of columns open, as "tdpd"
/// and "hybrid" alone do, the layouts are those for rows of `width` values.
std::vector<AtomLayout> atomLayoutsOf(const std::string& style, std::size_t width = 0);

/// The style that a comment such as "full" or "dielectric: id mol type" names; empty if none.
std::string atomStyleIn(std::string_view comment);

/// The layouts of all the styles that are not hybrid and have a fixed width, the likeliest first.
std::vector<AtomLayout> simpleAtomLayouts();
/// The layouts of the usual hybrids of two or three styles.
std::vector<AtomLayout> hybridAtomLayouts();

}  // namespace myriad
