#include "Filters/Identities.h"

#include <vtkDataSet.h>
#include <vtkPointData.h>

#include <numeric>

#include "Data/Particles.h"
#include "Filters/FilterInput.h"

namespace myriad {

Identities::Identities(const FilterRun& run, vtkDataSet* data)
    : ids(Particles::of(data)->positions().count), owned(countWithoutGhosts(data)) {
  const VtkArray given(data->GetPointData()->GetArray("id"));
  if (!run.ranks.any(given.view.count < ids.size())) {
#pragma omp parallel for
    for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = wholeAt(given.view, i);
    return;
  }
  if (run.ranks.any(owned < ids.size()))
    throw std::runtime_error(
        "there is no point array 'id', which bonds between ranks need; find the bonds afterwards");
  run.monitor.warn(
      "There is no point array 'id', so the particles are taken to keep their rows in all frames.");
  const std::vector<std::size_t> starts = run.ranks.offsets(owned);
  std::iota(ids.begin(), ids.end(), static_cast<std::int64_t>(starts[run.ranks.self()]));
  rows = starts.back();
}

void Identities::checkAgainst(std::size_t otherRows) const {
  if (rows > 0 && otherRows > 0 && rows != otherRows)
    throw std::runtime_error(
        "the number of particles changes, and there is no point array 'id' to follow them by");
}

}  // namespace myriad
