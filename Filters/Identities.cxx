#include "Filters/Identities.h"

#include <vtkDataSet.h>
#include <vtkPointData.h>

#include "Data/Particles.h"

namespace myriad {

Identities::Identities(const FilterRun& run, vtkDataSet* data) : owned(countWithoutGhosts(data)) {
  const std::size_t count = Particles::of(data)->positions().count;
  const VtkArray given(data->GetPointData()->GetArray("id"));
  if (!run.ranks.any(given.view.count < count)) {
    given_ = given.owner, ids = given.view.first(count);
    return;
  }
  if (run.ranks.any(owned < count))
    throw std::runtime_error(
        "there is no point array 'id', which bonds between ranks need; find the bonds afterwards");
  run.monitor.warn(
      "There is no point array 'id', so the particles are taken to keep their rows in all frames.");
  const std::vector<std::size_t> starts = run.ranks.offsets(owned);
  numbered_ =
      Buffer<std::int64_t>::generate(count, [&](std::size_t i) { return starts[run.ranks.self()] + i; });
  ids = ArrayView::of(numbered_.data(), count);
  rows = starts.back();
}

void Identities::checkAgainst(std::size_t otherRows) const {
  if (rows > 0 && otherRows > 0 && rows != otherRows)
    throw std::runtime_error(
        "the number of particles changes, and there is no point array 'id' to follow them by");
}

}  // namespace myriad
