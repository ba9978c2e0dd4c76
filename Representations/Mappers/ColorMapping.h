#pragma once

#include "Core/Scene/ColorMap.h"
#include "Representations/Mappers/ParticleInput.h"

class vtkAbstractArray;
class vtkMapper;
class vtkScalarsToColors;

namespace myriad {

/// Keeps a `ColorMap` that colours as a VTK mapper's scalar settings and lookup table would.
class ColorMapping {
 public:
  /// `data` may be null.
  void update(vtkMapper* mapper, vtkPointSet* data, const Warn& warn);

  const ColorMap& colors() const { return colors_; }
  bool isTranslucent() const { return translucent_; }
  /// Whether the colours come from the data; if not, they are the actor's.
  bool isByArray() const { return colors_.mode != ColorMap::Mode::Solid; }

 private:
  void useArray(vtkAbstractArray* array, vtkScalarsToColors* table, int colorMode, int component);

  ColorMap colors_;
  VtkArray values_;
  StoreFramePointer frame_;
  bool translucent_ = false;
  std::string key_;
};

}  // namespace myriad
