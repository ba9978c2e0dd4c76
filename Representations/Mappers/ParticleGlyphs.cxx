#include "Representations/Mappers/ParticleGlyphs.h"

#include <vtkCellArray.h>
#include <vtkPolyData.h>

#include "Representations/Mappers/CacheKey.h"

namespace myriad {
namespace {

/// `value`, or if that is no length, `fallback()` and a warning. If `zeroIsAutomatic`, 0 gives it too.
template <class Fallback>
float checkedLength(double value, const char* name, bool zeroIsAutomatic, const Warn& warn,
                    Fallback fallback) {
  if (!isLength(value))
    warn(std::string("The ") + name + " is negative or not finite, so a default is used.");
  return static_cast<float>(isLength(value) && !(zeroIsAutomatic && value == 0) ? value : fallback());
}

GlyphSet makeFromStore(ParticleInput& input, const GlyphStyle& style, const Warn& warn) {
  const std::string& array = style.radius.array;
  const bool ownRadii = array == "radius" && input.stored()->find(array);
  if (style.shape != kSphere || !(ownRadii || array.empty() || array == "None")) {
    warn(
        "Particles that stay on disk are drawn as spheres, with one radius or the array \"radius\". For "
        "anything else, set the reader's Store Particles to Region or All.");
  }
  const auto halfSpacing = [&] { return input.spacing() / 2; };
  return makeStoredSpheres(
      input.stored(),
      ownRadii ? 0 : checkedLength(style.radius.constant, "particle radius", true, warn, halfSpacing));
}

GlyphSet makeParticles(ParticleInput& input, const GlyphStyle& style, const Warn& warn, ShapeFaults& faults) {
  std::vector<VtkArray> arrays;  // keeps copies alive
  const auto array = [&](const std::string& name, std::initializer_list<int> components,
                         const char* purpose) {
    return arrays.emplace_back(input.pointArray(name, components, purpose, warn)).view;
  };
  const auto halfSpacing = [&] { return input.spacing() / 2; };
  const Lengths radius{checkedLength(style.radius.constant, "particle radius", true, warn, halfSpacing),
                       array(style.radius.array, {1}, "radius")};
  const TreePointer& tree = input.tree(style.quantization);
  if (style.shape == kSphere || tree->empty()) return makeSpheres(tree, radius, faults);

  const ArrayView orientations = array(style.orientationArray, {3, 4}, "orientation");
  const bool ellipsoids = style.shape == kEllipsoid;
  const std::string& needed = ellipsoids ? style.axesArray : style.orientationArray;
  if (needed.empty() || needed == "None") {
    warn(ellipsoids ? "Ellipsoids need an axes array; spheres are drawn until one is chosen."
                    : "Dipoles need an orientation array; spheres are drawn until one is chosen.");
  }
  if (ellipsoids) {
    return makeEllipsoids(
        tree, {array(style.axesArray, {3}, "axes"), orientations, style.axesAreDiameters, radius}, faults);
  }
  const auto part = [&](GlyphStyle::DipolePart which, const char* name) {
    const auto usual = [&] { return GlyphStyle().dipole[which].constant * input.spacing(); };
    return Lengths{checkedLength(style.dipole[which].constant, name, false, warn, usual),
                   array(style.dipole[which].array, {1}, name)};
  };
  return makeDipoles(
      tree,
      {orientations, part(GlyphStyle::kDistance, "dipole distance"),
       part(GlyphStyle::kFrontRadius, "dipole front radius"),
       part(GlyphStyle::kBackRadius, "dipole back radius"), part(GlyphStyle::kBarRadius, "dipole bar radius"),
       part(GlyphStyle::kBarLength, "dipole bar length"), radius},
      faults);
}

}  // namespace

void ParticleGlyphs::update(ParticleInput& input, const GlyphStyle& style, const Warn& warn) {
  updateParticles(input, style, warn);
  updateBonds(input, style, warn);
  particles_.scale = checkedLength(style.scale, "radius scale", false, warn, [] { return 1.0; });
}

void ParticleGlyphs::updateParticles(ParticleInput& input, const GlyphStyle& style, const Warn& warn) {
  const auto arrayKey = [&](const std::string& name) { return keyOf(name, input.stampOfArray(name)); };
  std::string key = keyOf(input.stamp(), style.shape, style.quantization, style.radius.constant,
                          arrayKey(style.radius.array));
  if (style.shape != kSphere) {
    key += keyOf(arrayKey(style.orientationArray), arrayKey(style.axesArray), style.axesAreDiameters);
    for (const GlyphStyle::Length& part : style.dipole) key += keyOf(part.constant, arrayKey(part.array));
  }
  if (key == particleKey_) return;
  particles_ = {};  // frees the old tree before the new one is built
  particleKey_.clear();
  ShapeFaults faults;
  particles_ = input.stored() ? makeFromStore(input, style, warn) : makeParticles(input, style, warn, faults);
  particleKey_ = key;
  if (faults.lengths > 0)
    warn("Some particles have a radius or length that is negative or not finite; they get the constant one.");
  if (faults.orientations > 0)
    warn(
        "Some particles have an orientation that is a zero quaternion or not finite; they are drawn without "
        "one.");
}

void ParticleGlyphs::updateBonds(ParticleInput& input, const GlyphStyle& style, const Warn& warn) {
  constexpr double kUsualShare = 0.12;
  auto* data = vtkPolyData::SafeDownCast(input.data());
  vtkCellArray* lines = style.showsBonds && data && data->GetNumberOfLines() > 0 ? data->GetLines() : nullptr;
  const std::optional<Cell> cell = lines ? periodicCellOf(data) : std::nullopt;
  std::string key = keyOf(input.stamp(), stampOf(lines), style.bondRadius, style.quantization);
  if (cell) key += keyOf(cell->vectors, cell->periodic);
  if (key == bondKey_) return;
  bonds_ = {};
  bondKey_.clear();
  if (lines) {
    const float radius = checkedLength(style.bondRadius, "bond radius", true, warn,
                                       [&] { return kUsualShare * input.spacing(); });
    bonds_ = makeBonds({input.allPositions(), segmentsOf(data), cell, radius}, style.quantization);
  }
  bondKey_ = key;
}

std::vector<const GlyphSet*> ParticleGlyphs::sets() const {
  std::vector<const GlyphSet*> result;
  for (const GlyphSet* set : {&particles_, &bonds_}) {
    if (!set->empty()) result.push_back(set);
  }
  return result;
}

Box ParticleGlyphs::bounds() const {
  Box box = particles_.bounds();
  box.add(bonds_.bounds());
  return box;
}

}  // namespace myriad
