#include "Readers/Formats/H5mdElement.h"

namespace myriad {
namespace {

/// Up to `count` steps or times. A single number is the interval between them.
std::optional<std::vector<double>> readH5mdAxis(Hdf5File& file, const std::string& path,
                                                std::uint64_t count) {
  const auto dataset = file.dataset(path);
  if (!dataset || dataset->shape.size() > 1) return std::nullopt;
  std::vector<double> values(dataset->shape.empty() ? count : std::min(count, dataset->shape[0]));
  if (!dataset->shape.empty()) return file.read(*dataset, {{0, values.size()}}, values.data()), values;
  double interval = 0;
  file.read(*dataset, {}, &interval);
  const double first = file.number(path, "offset").value_or(0);
  for (std::size_t i = 0; i < count; ++i) values[i] = first + interval * static_cast<double>(i);
  return values;
}

}  // namespace

std::optional<H5mdElement> H5mdElement::at(Hdf5File& file, const Input& input, const std::string& path) {
  const auto constant = file.dataset(path), values = constant ? constant : file.dataset(path + "/value");
  if (!values || (!constant && values->shape.empty())) return std::nullopt;
  H5mdElement element;
  element.values_ = *values;
  element.changes_ = !constant;
  for (const std::string& place : {path, values->path}) {
    for (const std::string& unit : file.texts(place, "unit")) element.unit_ = unit;
  }
  const std::uint64_t count = constant ? 1 : values->shape[0];
  if (count > 0) checkCounts(input, path, count, 0);
  const auto steps = readH5mdAxis(file, path + "/step", count),
             times = readH5mdAxis(file, path + "/time", count);
  // A run that was stopped may have written a value without its step.
  element.stamps_.resize(steps ? steps->size() : count);
  for (std::size_t i = 0; i < element.stamps_.size(); ++i) {
    if (steps && std::abs((*steps)[i]) < 1e18) element.stamps_[i].step = std::llround((*steps)[i]);
    if (times && i < times->size()) element.stamps_[i].time = (*times)[i];
  }
  return element;
}

std::optional<std::size_t> H5mdElement::recordFor(const H5mdElement& other, std::size_t frame,
                                                  bool orEarlier) const {
  if (!changes_) return 0;
  const std::optional<std::int64_t> step = other.stamps_[frame].step;
  if (frame < stamps_.size() && (!step || !stamps_[frame].step || stamps_[frame].step == step)) return frame;
  for (std::size_t i = stamps_.size(); step && i-- > 0;) {
    if (stamps_[i].step == step || (orEarlier && stamps_[i].step < step)) return i;
  }
  return std::nullopt;
}

void H5mdElement::read(Hdf5File& file, std::size_t record, std::optional<RowRange> rows,
                       double* values) const {
  std::vector<RowRange> ranges;
  if (changes_) ranges.push_back({record, record + 1});
  if (rows) ranges.push_back(*rows);
  file.read(values_, ranges, values);
}

}  // namespace myriad
