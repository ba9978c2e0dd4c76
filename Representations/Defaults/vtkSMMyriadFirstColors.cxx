#include "vtkSMMyriadFirstColors.h"

#include <vtkCallbackCommand.h>
#include <vtkObjectFactory.h>
#include <vtkSMProxy.h>

#include "Representations/Defaults/Legends.h"
#include "Representations/Defaults/Watcher.h"

using myriad::Labelled;

namespace {

/// After each update, since a type may first appear in a later frame.
void onNewData(vtkObject* source, unsigned long, void* labelled, void*) {
  myriad::addCategoriesOf(static_cast<vtkSMProxy*>(source), *static_cast<Labelled*>(labelled));
}

}  // namespace

vtkStandardNewMacro(vtkSMMyriadFirstColors);

void vtkSMMyriadFirstColors::PostInitializeProxy(vtkSMProxy* source, vtkPVXMLElement*, vtkMTimeType) {
  myriad::watchSessionOf(source);
  vtkNew<vtkCallbackCommand> command;
  command->SetCallback(onNewData);
  command->SetClientData(new Labelled);
  command->SetClientDataDeleteCallback([](void* labelled) { delete static_cast<Labelled*>(labelled); });
  source->AddObserver(vtkCommand::UpdateDataEvent, command);
}
