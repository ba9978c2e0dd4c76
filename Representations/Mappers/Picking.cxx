#include "Representations/Mappers/Picking.h"

#include <vtkDataSet.h>
#include <vtkHardwareSelector.h>
#include <vtkPointData.h>

#include "Data/Origins.h"
#include "Data/VtkData.h"

namespace myriad {

void encodeForSelector(vtkHardwareSelector* selector, vtkDataSet* data, const Image& indices, Image& colors) {
  using Selector = vtkHardwareSelector;
  const int pass = selector->GetCurrentPass();
  // A reader's cell i is the vertex at point i, so both kinds of selection get the same number.
  const bool high = pass == Selector::POINT_ID_HIGH24 || pass == Selector::CELL_ID_HIGH24;
  const bool ids = high || pass == Selector::POINT_ID_LOW24 || pass == Selector::CELL_ID_LOW24;
  const char* name = ids                                      ? kOriginalPointArray
                     : pass == Selector::COMPOSITE_INDEX_PASS ? kOriginalBlockArray
                     : pass == Selector::PROCESS_PASS         ? kOriginalProcessArray
                                                              : "";
  const VtkArray origins(data->GetPointData()->GetArray(name));
  const float* prop = selector->GetPropColorValue();
  const Rgba propColor = packColor(prop[0], prop[1], prop[2], 1);

  colors.resize(indices.region);
  std::uint64_t most = 0;
#pragma omp parallel for reduction(max : most)
  for (std::size_t i = 0; i < indices.pixelCount(); ++i) {
    colors.depth[i] = indices.depth[i];
    if (indices.depth[i] == kNoWindowDepth) continue;
    std::uint64_t value =
        origins.view ? static_cast<std::uint64_t>(origins.view.at(indices.color[i])) : indices.color[i];
    value += pass == Selector::PROCESS_PASS;
    most = std::max(most, value);
    colors.color[i] =
        ids || origins.view ? static_cast<Rgba>(value >> (high ? 24 : 0) & 0xffffff) : propColor;
  }
  selector->UpdateMaximumPointId(std::max(data->GetNumberOfPoints(), static_cast<vtkIdType>(most)));
  selector->UpdateMaximumCellId(std::max(data->GetNumberOfPoints(), static_cast<vtkIdType>(most)));
}

}  // namespace myriad
