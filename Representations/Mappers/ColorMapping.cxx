#include "Representations/Mappers/ColorMapping.h"

#include <vtkDiscretizableColorTransferFunction.h>
#include <vtkDoubleArray.h>
#include <vtkMapper.h>
#include <vtkUnsignedCharArray.h>

#include <atomic>
#include <cstring>

#include "Core/Base/CacheKey.h"
#include "Core/Store/Store.h"

namespace myriad {
namespace {

/// Asks VTK, so that every option of its tables applies.
std::vector<Rgba> colorsOf(vtkScalarsToColors* table, std::vector<double> values) {
  vtkNew<vtkDoubleArray> array;
  array->SetArray(values.data(), static_cast<vtkIdType>(values.size()), 1);
  const auto mapped = vtk::TakeSmartPointer(table->MapScalars(array.Get(), VTK_COLOR_MODE_MAP_SCALARS, 0));
  std::vector<Rgba> colors(values.size());
  std::memcpy(colors.data(), mapped->GetPointer(0), colors.size() * sizeof(Rgba));
  return colors;
}

Rgba notANumberColor(vtkScalarsToColors* table) {
  const Rgba color = colorsOf(table, {NAN})[0];
  // An opacity function gives no defined value for NaN.
  auto* function = vtkDiscretizableColorTransferFunction::SafeDownCast(table);
  return function ? (color & 0xffffff) | packColor(0, 0, 0, function->GetNanOpacity()) : color;
}

void sampleTable(vtkScalarsToColors* table, ColorMap& colors) {
  // Whole multiples of a discrete table's size keep its steps in place.
  constexpr vtkIdType kFineBins = 4096, kMostSteps = 65536;
  const vtkIdType steps = table->GetNumberOfAvailableColors();
  colors.table.resize(steps > 0 && steps <= kMostSteps ? (kFineBins + steps - 1) / steps * steps : kFineBins);
  colors.lo = table->GetRange()[0];
  colors.hi = table->GetRange()[1];
  colors.logarithmic = table->UsingLogScale() && (colors.lo > 0 || colors.hi < 0);
  std::vector<double> values(colors.table.size());
  for (std::size_t bin = 0; bin < values.size(); ++bin) values[bin] = colors.binValue(bin);
  colors.table = colorsOf(table, values);
  const double beyond = std::max({colors.hi - colors.lo, std::abs(colors.lo), std::abs(colors.hi), 1e-30});
  const std::vector<Rgba> outside =
      colorsOf(table, {colors.logarithmic && colors.lo > 0 ? colors.lo / 2 : colors.lo - beyond,
                       colors.logarithmic && colors.hi < 0 ? colors.hi / 2 : colors.hi + beyond});
  colors.below = outside[0];
  colors.above = outside[1];
}

void listCategories(vtkScalarsToColors* table, ColorMap& colors) {
  for (vtkIdType i = 0; i < table->GetNumberOfAnnotatedValues(); ++i) {
    bool numeric = false;
    const double value = table->GetAnnotatedValue(i).ToDouble(&numeric);
    if (!numeric || std::isnan(value)) continue;
    const bool narrow = colors.values.type == ValueType::Float32;
    colors.categories.emplace_back(narrow ? static_cast<float>(value) : value, colorsOf(table, {value})[0]);
  }
  std::sort(colors.categories.begin(), colors.categories.end());
}

vtkAbstractArray* scalarsOf(vtkMapper* mapper, vtkDataSet* data, const Warn& warn) {
  if (!mapper->GetScalarVisibility() || !data || data->GetNumberOfPoints() == 0) return nullptr;
  int onCells = 0;
  vtkAbstractArray* array =
      vtkAbstractMapper::GetAbstractScalars(data, mapper->GetScalarMode(), mapper->GetArrayAccessMode(),
                                            mapper->GetArrayId(), mapper->GetArrayName(), onCells);
  if (array && !onCells && array->GetNumberOfTuples() >= data->GetNumberOfPoints()) return array;
  if (mapper->GetArrayAccessMode() == VTK_GET_ARRAY_BY_NAME) {
    warn(std::string("The colour array \"") + mapper->GetArrayName() +
         "\" is not among the input's point arrays, so the solid colour is used.");
  }
  return nullptr;
}

}  // namespace

void ColorMapping::update(vtkMapper* mapper, const Particles& particles, bool readsAll, const Warn& warn) {
  vtkAbstractArray* array = scalarsOf(mapper, particles.data(), warn);
  vtkScalarsToColors* table = array ? mapper->GetLookupTable() : nullptr;
  if (table && !mapper->GetUseLookupTableScalarRange()) table->SetRange(mapper->GetScalarRange());
  if (table) table->Build();
  const std::string key = keyOf(array ? particles.stamp() : 0, stampOf(array), stampOf(table),
                                mapper->GetColorMode(), mapper->GetArrayComponent());
  if (key == key_) return;
  key_.clear();
  colors_ = {};
  values_ = {};
  static std::atomic<std::uint64_t> changes{0};
  colors_.serial = ++changes;
  if (auto* numbers = vtkDataArray::SafeDownCast(array)) {
    colors_.column = readsAll ? nullptr : particles.pagedValuesOf(numbers);
    if (!colors_.column) values_ = particles.valuesOf(numbers, "colour", warn);
    colors_.values = colors_.column ? colors_.column->view : values_.view;
    if (colors_.values) chooseMode(table, mapper->GetColorMode(), mapper->GetArrayComponent());
  } else if (array && particles.arePoints()) {
    // Text has no fast path: VTK maps all of it.
    values_ = VtkArray(vtk::TakeSmartPointer(table->MapScalars(array, VTK_COLOR_MODE_MAP_SCALARS, 0)));
    colors_.values = values_.view;
    colors_.mode = ColorMap::Mode::Direct;
  }
  colors_.findCommonColor();
  translucent_ = colors_.isTranslucent();
  key_ = key;
}

void ColorMapping::chooseMode(vtkScalarsToColors* table, int colorMode, int component) {
  const int components = colors_.values.components;
  const bool direct = colorMode == VTK_COLOR_MODE_DIRECT_SCALARS ||
                      (colorMode == VTK_COLOR_MODE_DEFAULT && colors_.values.type == ValueType::UInt8);
  if (direct) {
    colors_.mode = ColorMap::Mode::Direct;
    return;
  }
  if (component < 0 && table->GetVectorMode() != vtkScalarsToColors::MAGNITUDE)
    component = table->GetVectorComponent();
  colors_.component = components == 1 ? 0 : std::min(component, components - 1);
  colors_.mode = table->GetIndexedLookup() ? ColorMap::Mode::Categories : ColorMap::Mode::Table;
  colors_.notANumber = notANumberColor(table);
  table->GetIndexedLookup() ? listCategories(table, colors_) : sampleTable(table, colors_);
}

}  // namespace myriad
