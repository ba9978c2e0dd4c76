#include "Representations/Mappers/VolumePalette.h"

#include <vtkColorTransferFunction.h>
#include <vtkPiecewiseFunction.h>

#include "Core/Base/CacheKey.h"
#include "Data/VtkData.h"

namespace myriad {
namespace {

/// ParaView's usual colours.
vtkSmartPointer<vtkScalarsToColors> coolToWarm(const std::array<double, 2>& range) {
  auto colors = vtkSmartPointer<vtkColorTransferFunction>::New();
  colors->SetColorSpaceToDiverging();
  colors->AddRGBPoint(range[0], 0.231, 0.298, 0.753);
  colors->AddRGBPoint(range[1], 0.706, 0.016, 0.149);
  return colors;
}

}  // namespace

const Palette& VolumePalette::ofParticles(const ColorMap& colors, const GlyphSet& kernels) {
  const std::string key = keyOf(colors.serial, kernels.serial);
  if (key != key_) palette_ = Palette::ofParticles(colors, kernels);
  key_ = key;
  return palette_;
}

const Palette& VolumePalette::ofDensity(vtkScalarsToColors* colors, vtkPiecewiseFunction* opacities,
                                        const std::array<double, 2>& range, double unitDistance,
                                        double opacity) {
  if (colors) colors->Build();
  const std::string key = keyOf(stampOf(colors), stampOf(opacities), range, unitDistance, opacity);
  if (key == key_) return palette_;
  const vtkSmartPointer<vtkScalarsToColors> table = colors ? vtkSmartPointer(colors) : coolToWarm(range);
  double lo = table->GetRange()[0], hi = table->GetRange()[1];
  if (opacities && opacities->GetSize() > 0) {
    lo = std::min(lo, opacities->GetRange()[0]);
    hi = std::max(hi, opacities->GetRange()[1]);
  }
  if (!(lo < hi)) hi = lo + std::max(1e-3 * std::abs(lo), 1e-6);
  palette_ = Palette::ofDensity(lo, hi, unitDistance, [&](double density) {
    Vec3d color;
    table->GetColor(density, &color.x);
    const double alpha = opacities ? opacities->GetValue(density) : (density - lo) / (hi - lo);
    return Float4::of(color, std::clamp(alpha, 0.0, 1.0) * opacity);
  });
  key_ = key;
  return palette_;
}

}  // namespace myriad
