#include "Representations/Mappers/ParticleGlyphs.h"

#include <vtkCellArray.h>
#include <vtkPolyData.h>

#include "Core/Base/ArrayRanges.h"
#include "Representations/Mappers/TypeRadii.h"

namespace myriad {

void ParticleGlyphs::update(Particles& input, const ImageGrid& images, const ParticleProperties& properties,
                            const Warn& warn) {
  std::vector<VtkArray> arrays;  // keeps copies alive
  const auto array = [&](const ArrayProperty& property, std::initializer_list<int> components) {
    return arrays.emplace_back(input.array(property(), components, property.words(), warn)).view;
  };
  std::optional<TypeRadii> types;
  const auto typeRadii = [&] { return types.emplace(properties.typeRadii(), input, warn).lengths(); };
  const auto longestOf = [&](const ArrayView& vectors) {
    ownLongest_ = std::max(0.0, computeRanges(vectors, {true, true})[1]);
    return commonLongest_ > 0 ? commonLongest_ : ownLongest_;
  };
  ShapeSource source{properties, {}, array, [&] { return input.spacing(); }, typeRadii, longestOf, warn};
  const std::string typeKey = properties.typeRadii().empty() ? "" : TypeRadii::keyFor(input);
  particlesMade_.refresh(sourcesOf(input, properties, typeKey, commonLongest_), [&] {
    ownLongest_ = 0;
    TreePointer earlier = std::exchange(particles_, {}).tree;
    source.points = input.points(static_cast<Quantization>(properties.quantization()), std::move(earlier));
    particles_ = makeParticleGlyphs(source);
  });
  updateBonds(input, source);
  const double scale = properties.radiusScale();
  if (!isLength(scale)) warn("The radius scale is negative or not finite, so a default is used.");
  particles_.scale = isLength(scale) ? static_cast<float>(scale) : 1;
  particles_.images = bonds_.images = images;
}

void ParticleGlyphs::updateBonds(Particles& input, const ShapeSource& source) {
  constexpr double kUsualSpacings = 0.12;
  const ParticleProperties& properties = source.properties;
  auto* data = vtkPolyData::SafeDownCast(input.data());
  vtkCellArray* lines = data && data->GetNumberOfLines() > 0 ? data->GetLines() : nullptr;
  const Cell cell = lines ? periodicCellOf(data).value_or(Cell{}) : Cell{};
  bondsMade_.refresh(sourcesOf(input, properties, stampOf(lines), cell.vectors, cell.periodic), [&] {
    bonds_ = {};
    if (!lines || !properties.showBonds()) return;
    bonds_ = makeBonds({input.positions(), segmentsOf(data), cell,
                        source.length(properties.bondRadius, kUsualSpacings, true)},
                       static_cast<Quantization>(properties.quantization()));
  });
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
