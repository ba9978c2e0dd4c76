#pragma once

#include "Core/Scene/ColorMap.h"
#include "Data/Particles.h"

class vtkAbstractArray;
class vtkMapper;
class vtkScalarsToColors;

namespace myriad {

/// Keeps a `ColorMap` that colours as a VTK mapper's scalar settings and lookup table would.
class ColorMapping {
 public:
  /// Unless `readsAll`, the values may be paged, and must be pinned before they are mapped.
  void update(vtkMapper* mapper, const Particles& particles, bool readsAll, const Warn& warn);

  const ColorMap& colors() const { return colors_; }
  bool isTranslucent() const { return translucent_; }
  /// Whether the colours come from the data; if not, they are the actor's.
  bool isByArray() const { return colors_.mode != ColorMap::Mode::Solid; }

 private:
  void chooseMode(vtkScalarsToColors* table, int colorMode, int component);

  ColorMap colors_;
  VtkArray values_;
  bool translucent_ = false;
  std::string key_;
};

}  // namespace myriad
