#include "Data/Share.h"

#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkUnsignedCharArray.h>

#include <cstring>

namespace myriad {

constexpr const char* kShareArray = "MyriadShare";

Share Share::of(vtkDataSet* data) {
  Share share;
  share.owned = share.drawn = data ? data->GetNumberOfPoints() : 0;
  auto* bytes =
      data ? vtkUnsignedCharArray::SafeDownCast(data->GetFieldData()->GetArray(kShareArray)) : nullptr;
  if (!bytes || bytes->GetNumberOfValues() != sizeof share) return share;
  const std::size_t count = share.drawn;
  std::memcpy(static_cast<void*>(&share), bytes->GetPointer(0), sizeof share);
  share.owned = std::min(share.owned, count), share.drawn = std::min(share.drawn, count);
  return share;
}

void Share::writeTo(vtkDataSet* data) const {
  vtkNew<vtkUnsignedCharArray> bytes;
  bytes->SetName(kShareArray);
  std::memcpy(bytes->WritePointer(0, sizeof *this), this, sizeof *this);
  data->GetFieldData()->AddArray(bytes);
}

}  // namespace myriad
