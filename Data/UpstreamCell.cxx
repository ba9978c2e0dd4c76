#include "Data/UpstreamCell.h"

#include <vtkInformation.h>
#include <vtkInformationObjectBaseKey.h>
#include <vtkLinearTransform.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTransformFilter.h>

namespace myriad {
namespace {

class vtkMyriadCellOffer : public vtkObject {
 public:
  static vtkMyriadCellOffer* New() { VTK_STANDARD_NEW_BODY(vtkMyriadCellOffer); }
  vtkTypeMacro(vtkMyriadCellOffer, vtkObject);

  static vtkInformationObjectBaseKey* Key() {
    static auto* const kKey = new vtkInformationObjectBaseKey("CELLS", "Myriad");  // VTK deletes its keys
    return kKey;
  }

  std::function<std::optional<Cell>(double)> CellAt;
};

std::optional<Affine> mapOf(vtkAlgorithm* filter) {
  auto* transformer = vtkTransformFilter::SafeDownCast(filter);
  auto* linear = vtkLinearTransform::SafeDownCast(transformer ? transformer->GetTransform() : nullptr);
  return linear ? std::optional(affineOf(linear->GetMatrix())) : std::nullopt;
}

}  // namespace

void offerCells(vtkAlgorithm* source, std::function<std::optional<Cell>(double)> cellAt) {
  vtkNew<vtkMyriadCellOffer> offer;
  offer->CellAt = std::move(cellAt);
  source->GetInformation()->Set(vtkMyriadCellOffer::Key(), offer);
}

void followCell(vtkAlgorithm* consumer, vtkDataSet* data) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  const std::optional<Cell> given = periodicCellOf(data);
  std::optional<Cell> found;
  std::optional<double> time;
  Affine map;
  bool isInFieldData = false;  // one of our filters has already applied what comes before it
  for (vtkAlgorithm* filter = producerOf(consumer); filter; filter = producerOf(filter)) {
    isInFieldData |= filter->IsA("vtkMyriadFilter") != 0;
    if (const std::optional<Affine> own = mapOf(filter)) {
      map = map.after(*own);
      if (given && !isInFieldData) found = given->mappedBy(map);
    }
    if (filter->IsA("vtkTemporalInterpolator") &&
        filter->GetOutputInformation(0)->Has(Pipeline::UPDATE_TIME_STEP()))
      time = filter->GetOutputInformation(0)->Get(Pipeline::UPDATE_TIME_STEP());
    auto* offer = static_cast<vtkMyriadCellOffer*>(filter->GetInformation()->Get(vtkMyriadCellOffer::Key()));
    if (const std::optional<Cell> between = offer && time ? offer->CellAt(*time) : std::nullopt)
      found = between->mappedBy(map);
  }
  if (found) setPeriodicCell(data, *found);
}

}  // namespace myriad
