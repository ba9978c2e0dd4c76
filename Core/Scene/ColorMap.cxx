#include "Core/Scene/ColorMap.h"

#include "Core/Base/ArrayRanges.h"
#include "Core/Store/Store.h"

namespace myriad {
namespace {

bool isOpaque(Rgba color) { return color >> 24 == 255; }

template <class T>
Rgba directColor(const T* tuple, int components) {
  if constexpr (std::is_same_v<T, std::uint8_t>) {
    if (components >= 3)
      return tuple[0] | tuple[1] << 8 | tuple[2] << 16 | (components > 3 ? Rgba{tuple[3]} : 255u) << 24;
  }
  constexpr double kScale = std::is_floating_point_v<T> ? 1 : 1.0 / 255;
  const auto channel = [&](int i) { return static_cast<double>(tuple[i]) * kScale; };
  if (components < 3) return packColor(channel(0), channel(0), channel(0), components == 2 ? channel(1) : 1);
  return packColor(channel(0), channel(1), channel(2), components > 3 ? channel(3) : 1);
}

template <class T>
double scalarOf(const T* tuple, int components, int component) {
  if (component >= 0) return static_cast<double>(tuple[component]);
  double sum = 0;
  for (int i = 0; i < components; ++i) sum += static_cast<double>(tuple[i]) * static_cast<double>(tuple[i]);
  return std::sqrt(sum);
}

class TableLookup {
 public:
  explicit TableLookup(const ColorMap& map) : map_(map), start_(warp(map.lo)) {
    const double span = warp(map.hi) - start_;
    scale_ = span != 0 ? static_cast<double>(map.table.size()) / span : 0;
  }

  Rgba operator()(double value) const {
    if (std::isnan(value)) return map_.notANumber;
    if (value < map_.lo) return map_.below;
    if (value > map_.hi) return map_.above;
    const double bin = (warp(value) - start_) * scale_;
    return bin < static_cast<double>(map_.table.size()) ? map_.table[static_cast<std::size_t>(bin)]
                                                        : map_.table.back();
  }

 private:
  double warp(double value) const { return map_.logarithmic ? std::log(std::abs(value)) : value; }

  const ColorMap& map_;
  double start_, scale_ = 0;
};

/// Unlike `std::lower_bound`, it has no branch on the value, which in an alloy cannot be predicted.
Rgba categoryColor(const ColorMap& map, double value) {
  if (map.categories.empty()) return map.notANumber;
  const auto* found = map.categories.data();
  for (std::size_t left = map.categories.size(); left > 1; left -= left / 2)
    found += left / 2 * static_cast<std::size_t>(found[left / 2].first <= value);
  return found->first == value ? found->second : map.notANumber;
}

template <class T, class ColorOf>
void mapTuples(const T* values, int components, const std::uint32_t* particles, std::size_t count,
               Rgba* colors, ColorOf colorOf) {
  constexpr std::size_t kAhead = 16;  // particles that are neighbours in space are far apart in memory
  for (std::size_t i = 0; i < std::min(kAhead, count); ++i)
    __builtin_prefetch(values + std::size_t{particles[i]} * components);
  for (std::size_t i = 0; i < count; ++i) {
    if (i + kAhead < count) __builtin_prefetch(values + std::size_t{particles[i + kAhead]} * components);
    colors[i] = colorOf(values + std::size_t{particles[i]} * components);
  }
}

}  // namespace

Rgba packColor(double red, double green, double blue, double alpha) {
  const auto byte = [](double v) { return static_cast<Rgba>(std::min(255.5, std::max(0.5, v * 255 + 0.5))); };
  return byte(red) | byte(green) << 8 | byte(blue) << 16 | byte(alpha) << 24;
}

double ColorMap::binValue(std::size_t bin) const {
  const double share = (static_cast<double>(bin) + 0.5) / static_cast<double>(table.size());
  return logarithmic ? lo * std::pow(hi / lo, share) : lo + (hi - lo) * share;
}

void ColorMap::findCommonColor() {
  common.reset();
  if (mode == Mode::Solid || values.count == 0) return;
  if (column ? column->stored->constant.empty() : !areAllSame(values)) return;
  Pins pins;
  pin(0, 1, pins);
  Rgba first = 0;
  map(&first, 1, &first);
  common = first;
}

bool ColorMap::isTranslucent() const {
  if (mode == Mode::Solid) return !isOpaque(solid);
  if (mode == Mode::Direct) {
    if (values.components != 2 && values.components < 4) return false;
    if (column)  // from the alpha's range, which saves reading the store
      return column->stored->ranges[values.components == 2 ? 2 : 6] <
             (values.type <= ValueType::Float64 ? 1 : 255);
    return values.visit([&](auto* tuples) {
      bool found = false;
#pragma omp parallel for reduction(|| : found)
      for (std::size_t i = 0; i < values.count; ++i) {
        found = found || !isOpaque(directColor(tuples + i * values.components, values.components));
      }
      return found;
    });
  }
  return !isOpaque(notANumber & below & above) || !std::all_of(table.begin(), table.end(), isOpaque) ||
         std::any_of(categories.begin(), categories.end(),
                     [](const auto& one) { return !isOpaque(one.second); });
}

void ColorMap::pin(std::size_t firstSlot, std::size_t count, Pins& pins) const {
  if (column && !common) pins.add(column->paged.get(), firstSlot, count);
}

void ColorMap::map(const std::uint32_t* particles, std::size_t count, Rgba* colors) const {
  if (isOneColor()) {
    std::fill_n(colors, count, common.value_or(solid));
    return;
  }
  values.visit([&](auto* tuples) {
    const int width = values.components;
    const auto mapWith = [&](auto colorOf) { mapTuples(tuples, width, particles, count, colors, colorOf); };
    if (mode == Mode::Direct) {
      mapWith([&](auto* tuple) { return directColor(tuple, width); });
    } else if (mode == Mode::Table) {
      const TableLookup lookup(*this);
      mapWith([&](auto* tuple) { return lookup(scalarOf(tuple, width, component)); });
    } else {
      mapWith([&](auto* tuple) { return categoryColor(*this, scalarOf(tuple, width, component)); });
    }
  });
}

}  // namespace myriad
