#pragma once

#include "Core/Scene/Shapes.h"

namespace myriad {

// What the makers of glyphs share. Shapes.cxx has the table of them.

struct Described {
  double radius = 0;
  GlyphForm form{};
};

/// Calls `describe(index, faults)` for each point of the tree.
template <class Describe>
GlyphSet makeGlyphs(const GlyphPoints& points, int shape, ShapeFaults& faults, Describe describe) {
  GlyphSet glyphs(points);
  const TreePointer& tree = points.tree;
  glyphs.shape = shape;
  if (tree->empty()) return glyphs;
  const std::size_t count = tree->size();
  glyphs.radii = Buffer<float>(count + BrickTree::kPadding);
  std::fill_n(&glyphs.radii[count], BrickTree::kPadding, 0.f);
  if (shape != kSphere) glyphs.forms = Buffer<GlyphForm>(count);
  std::size_t lengths = 0, orientations = 0, exponents = 0;
#pragma omp parallel for reduction(+ : lengths, orientations, exponents)
  for (std::size_t slot = 0; slot < count; ++slot) {
    ShapeFaults found;
    const Described glyph = describe(tree->particleAt(slot), found);
    glyphs.radii[slot] = static_cast<float>(glyph.radius);
    if (shape != kSphere) glyphs.forms[slot] = glyph.form;
    lengths += found.lengths > 0;
    orientations += found.orientations;
    exponents += found.exponents;
  }
  faults.lengths += lengths;
  faults.orientations += orientations;
  faults.exponents += exponents;
  glyphs.summarizeRadii();
  return glyphs;
}

inline double lengthOf(const Lengths& lengths, std::uint32_t index, ShapeFaults& faults) {
  for (const LengthsByCategory& table : lengths.byCategory) {
    const double category = table.categories.at(index);
    const bool isListed = category >= 0 && category < static_cast<double>(table.lengths.size());
    if (const float length = isListed ? table.lengths[static_cast<std::size_t>(category)] : NAN; length >= 0)
      return length;
  }
  if (!lengths.array) return lengths.constant;
  const double value = lengths.array.at(index);
  faults.lengths += !isLength(value);
  return isLength(value) ? value : lengths.constant;
}

struct Rotation {
  Vec3d v;
  double w = 1;

  Vec3d of(Vec3d a) const { return a + cross(v, cross(v, a) + a * w) * 2; }
};

/// An orientation is a quaternion (w, x, y, z) that turns the glyph, or the direction of its x axis. Nothing
/// for a particle without one.
std::optional<Rotation> orientationOf(const ArrayView& values, std::uint32_t index, ShapeFaults& faults);

/// `radii` are of the front sphere, the back sphere and the bar.
Described describeDipole(Vec3d axis, double halfDistance, Vec3d radii, double halfLength);

GlyphSet ellipsoidsFrom(const ShapeSource& source, ShapeFaults& faults);
GlyphSet superquadricsFrom(const ShapeSource& source, ShapeFaults& faults);
GlyphSet capsulesFrom(const ShapeSource& source, ShapeFaults& faults);
GlyphSet dipolesFrom(const ShapeSource& source, ShapeFaults& faults);
GlyphSet arrowsFrom(const ShapeSource& source, ShapeFaults& faults);

}  // namespace myriad
