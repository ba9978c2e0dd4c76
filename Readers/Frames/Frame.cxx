#include "Readers/Frames/Frame.h"

#include <cstring>

#include "Core/Base/IdIndex.h"

namespace myriad {
namespace {

/// Below this, starting threads costs more than it saves.
constexpr std::size_t kParallelCount = 1 << 16;

std::uint64_t bitsOf(double value) {
  std::uint64_t bits;
  std::memcpy(&bits, &value, sizeof(bits));
  return bits;
}

template <class T>
bool storeWhole(const double* values, std::size_t count, T* target) {
  std::uint64_t misfits = 0;
  for (std::size_t i = 0; i < count; ++i) {
    // The sum has the number in its low bits. Unlike a cast, that is defined for any value, and vectorises.
    const T whole = sizeof(T) < 8 ? static_cast<T>(bitsOf(values[i] + 0x1.8p52))
                                  : static_cast<std::int64_t>(std::abs(values[i]) <= 0x1p53 ? values[i] : 0);
    target[i] = whole;
    misfits |= bitsOf(static_cast<double>(whole)) ^ bitsOf(values[i] + 0.0);
  }
  return misfits == 0;
}

}  // namespace

Array::Array(Column column, std::size_t count) : column(std::move(column)), count(count) {
  memory.reset(allocateLarge(count * this->column.components * view().valueBytes()));
}

std::optional<ValueType> Array::store(std::size_t first, const double* values, std::size_t tuples,
                                      bool precise) {
  if (precise && column.type == ValueType::Float32) return ValueType::Float64;
  const std::size_t total = tuples * column.components;
  return view().visit([&](const auto* typed) -> std::optional<ValueType> {
    using T = std::decay_t<decltype(*typed)>;
    T* target = static_cast<T*>(memory.get()) + first * column.components;
    if constexpr (std::is_floating_point_v<T>) {
      std::copy_n(values, total, target);
    } else if (!storeWhole(values, total, target)) {
      return sizeof(T) < 8 ? ValueType::Int64 : ValueType::Float64;
    }
    return std::nullopt;
  });
}

const Array* Frame::find(std::string_view name) const {
  for (const Array& array : arrays) {
    if (array.column.name == name) return &array;
  }
  return nullptr;
}

void Frame::select(const std::vector<std::uint64_t>& order) {
  for (Array& array : arrays) {
    Array chosen(array.column, order.size());
    const std::size_t bytes = array.column.components * array.view().valueBytes();
    const auto* source = static_cast<const char*>(array.memory.get());
    auto* target = static_cast<char*>(chosen.memory.get());
#pragma omp parallel for if (order.size() > kParallelCount)
    for (std::size_t i = 0; i < order.size(); ++i)
      std::memcpy(target + i * bytes, source + order[i] * bytes, bytes);
    array = std::move(chosen);
  }
  if (!bonds.empty()) {
    std::vector<std::int64_t> placeOf(count, -1), kept;
    for (std::size_t i = 0; i < order.size(); ++i) placeOf[order[i]] = static_cast<std::int64_t>(i);
    for (std::size_t i = 0; i < bonds.size(); i += 2) {
      const std::int64_t a = placeOf[bonds[i]], b = placeOf[bonds[i + 1]];
      if (a >= 0 && b >= 0) kept.insert(kept.end(), {a, b});
    }
    bonds = std::move(kept);
  }
  const std::size_t owned = count - ghosts;
  ghosts = std::count_if(order.begin(), order.end(), [&](std::uint64_t i) { return i >= owned; });
  count = order.size();
}

std::size_t Frame::removeNonFinite() {
  const Array* positions = find(kPosition);
  if (!positions) return 0;
  const bool isKnown = !positions->summary.components.empty();
  if ((isKnown ? positions->summary : ArraySummary::of(positions->view())).areFiniteVectors) return 0;
  std::vector<std::uint64_t> finite;
  for (std::size_t i = 0; i < count; ++i) {
    if (isFinite(positions->view().vectorAt(i))) finite.push_back(i);
  }
  const std::size_t owned = count - ghosts;
  select(finite);
  return owned - (count - ghosts);
}

void Frame::sortById() {
  const Array* ids = find("id");
  if (!ids || ids->column.components != 1) return;
  ArrayView owned = ids->view();
  owned.count -= ghosts;
  std::vector<std::uint64_t> order = IdIndex(owned).rowsInOrder();
  if (std::is_sorted(order.begin(), order.end())) return;
  while (order.size() < count) order.push_back(order.size());
  select(order);
}

}  // namespace myriad
