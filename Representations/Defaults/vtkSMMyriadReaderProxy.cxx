#include "vtkSMMyriadReaderProxy.h"

#include <vtkClientServerStream.h>
#include <vtkCollection.h>
#include <vtkObjectFactory.h>
#include <vtkSMLoadStateOptionsProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>

#include "Representations/Defaults/Proxies.h"
#include "Representations/Defaults/Watcher.h"

namespace {

/// Of the state that is being loaded, whose options are the newest; empty if it has none.
std::string dataDirectoryIn(vtkSMSession* session) {
  vtkNew<vtkCollection> objects;
  session->GetAllRemoteObjects(objects);
  vtkSMLoadStateOptionsProxy* options = nullptr;
  objects->InitTraversal();
  while (vtkObject* object = objects->GetNextItemAsObject()) {
    auto* other = vtkSMLoadStateOptionsProxy::SafeDownCast(object);
    if (other && (!options || other->GetGlobalID() > options->GetGlobalID())) options = other;
  }
  const bool searches = options && vtkSMPropertyHelper(options, "LoadStateDataFileOptions").GetAsInt() ==
                                       vtkSMLoadStateOptionsProxy::USE_DATA_DIRECTORY;
  return searches ? myriad::textOf(vtkSMPropertyHelper(options, "DataDirectory").GetAsString()) : "";
}

}  // namespace

vtkStandardNewMacro(vtkSMMyriadReaderProxy);

void vtkSMMyriadReaderProxy::CreateVTKObjects() {
  this->Superclass::CreateVTKObjects();
  myriad::watchSessionOf(this);
}

bool vtkSMMyriadReaderProxy::NamesFiles(const std::string& name) {
  this->CreateVTKObjects();
  vtkClientServerStream stream;
  stream << vtkClientServerStream::Invoke << VTKOBJECT(this) << "NamesFiles" << name
         << vtkClientServerStream::End;
  this->ExecuteStream(stream, false, vtkPVSession::DATA_SERVER_ROOT);
  bool found = false;
  return this->GetLastResult(vtkPVSession::DATA_SERVER_ROOT).GetArgument(0, 0, &found) && found;
}

int vtkSMMyriadReaderProxy::LoadXMLState(vtkPVXMLElement* element, vtkSMProxyLocator* locator) {
  if (!this->Superclass::LoadXMLState(element, locator)) return 0;
  const std::string directory =
      this->GetSessionProxyManager()->GetInLoadXMLState() ? dataDirectoryIn(this->GetSession()) : "";
  for (const char* property : {"FileName", "TopologyFile"}) {
    vtkSMPropertyHelper names(this, property);
    for (unsigned int i = 0; !directory.empty() && i < names.GetNumberOfElements(); ++i) {
      const std::string name = "/" + myriad::textOf(names.GetAsString(i));
      if (name.find_first_of("*%", name.rfind('/')) == name.npos) continue;
      // As ParaView does: in the directory, and then in its folders that are named as the old ones were.
      std::size_t start = name.rfind('/');
      while (start > 0 && !this->NamesFiles(directory + name.substr(start)))
        start = name.rfind('/', start - 1);
      if (this->NamesFiles(directory + name.substr(start)))
        names.Set(i, (directory + name.substr(start)).c_str());
    }
  }
  return 1;
}
