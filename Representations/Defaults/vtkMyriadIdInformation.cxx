#include "vtkMyriadIdInformation.h"

#include <vtkAlgorithm.h>
#include <vtkClientServerStream.h>
#include <vtkDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "Data/VtkData.h"

vtkStandardNewMacro(vtkMyriadIdInformation);

void vtkMyriadIdInformation::CopyFromObject(vtkObject* algorithm) {
  auto* source = vtkAlgorithm::SafeDownCast(algorithm);
  for (const myriad::DataBlock& block : myriad::blocksOf(source ? source->GetOutputDataObject(0) : nullptr)) {
    const myriad::VtkArray ids(block.data->GetPointData()->GetArray("id"));
    const std::size_t count = std::min(ids.view.count, myriad::countWithoutGhosts(block.data));
    for (std::size_t i = 0; i < count; ++i) this->Ids.push_back(std::llround(ids.view.at(i)));
  }
}

void vtkMyriadIdInformation::AddInformation(vtkPVInformation* other) {
  const std::vector<long long>& more = static_cast<vtkMyriadIdInformation*>(other)->Ids;
  this->Ids.insert(this->Ids.end(), more.begin(), more.end());
}

void vtkMyriadIdInformation::CopyToStream(vtkClientServerStream* stream) {
  stream->Reset();
  *stream << vtkClientServerStream::Reply
          << vtkClientServerStream::InsertArray(this->Ids.data(), static_cast<int>(this->Ids.size()))
          << vtkClientServerStream::End;
}

void vtkMyriadIdInformation::CopyFromStream(const vtkClientServerStream* stream) {
  vtkTypeUInt32 count = 0;
  stream->GetArgumentLength(0, 0, &count);
  this->Ids.resize(count);
  if (count > 0) stream->GetArgument(0, 0, this->Ids.data(), count);
}
