#include "Representations/Defaults/FirstLook.h"

#include <vtkCallbackCommand.h>
#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMVectorProperty.h>

#include "Core/Scene/Settings.h"
#include "Representations/Defaults/Legends.h"
#include "Representations/Defaults/Proxies.h"
#include "Representations/FirstFacts.h"
#include "vtkSMMyriadNamedArrayDomain.h"

namespace myriad {
namespace {

vtkSMProxy* particlePartOf(vtkSMProxy* display) {
  return display->GetProperty("ParticleRadius")->GetParent();
}

FirstFacts factsOf(vtkSMProxy* display) {
  vtkSMProperty* facts = askServer(particlePartOf(display), "SurveyInput", "InputFacts");
  return FirstFacts::fromText(textOf(vtkSMPropertyHelper(facts).GetAsString()));
}

vtkPVDataInformation* dataOf(vtkSMProxy* display) {
  return inputOf(display)->GetDataInformation(vtkSMPropertyHelper(display, "Input").GetOutputPort());
}

vtkPVArrayInformation* pointArrayOf(vtkSMProxy* display, const std::string& name) {
  return name.empty() ? nullptr : dataOf(display)->GetArrayInformation(name.c_str(), vtkDataObject::POINT);
}

/// Those of our values that follow the data or a user's taste.
std::vector<std::string> lookPropertiesOf(vtkSMProxy* display) {
  std::vector<std::string> names;
  const auto cursor = vtk::TakeSmartPointer(display->NewPropertyIterator());
  for (cursor->Begin(); !cursor->IsAtEnd(); cursor->Next()) {
    const std::string name = cursor->GetKey();
    const bool isValue = vtkSMVectorProperty::SafeDownCast(cursor->GetProperty()) &&
                         !cursor->GetProperty()->GetInformationOnly();
    if (isValue && name.rfind("Particle", 0) == 0 && name != "ParticleClipping" &&
        name != "ParticleCellColor")
      names.push_back(name);
  }
  return names;
}

bool startsAsParticles(vtkSMProxy* source) {
  return hintOf(source, "RepresentationType", "type") == "Particles";
}

/// The result of the last analysis on the way to the display; empty if there is none.
std::string resultIn(vtkSMProxy* display) {
  for (vtkSMSourceProxy* source = inputOf(display); source; source = inputOf(source)) {
    std::string array = hintOf(source, "MyriadResult", "array");
    // Empty data lists no arrays, but may have them in another frame.
    if (pointArrayOf(display, array) || (!array.empty() && dataOf(display)->GetNumberOfPoints() == 0))
      return array;
  }
  return "";
}

struct Ancestry {
  bool isParticles = false;
  vtkSMProxy* display = nullptr;  ///< the nearest upstream, if it shows particles
};

Ancestry ancestryOf(vtkSMProxy* display) {
  if (startsAsParticles(inputOf(display))) return {true};
  for (vtkSMSourceProxy* source = inputOf(inputOf(display)); source; source = inputOf(source)) {
    const std::vector<vtkSMProxy*> displays = displaysOf(source);
    const auto found = std::find_if(displays.rbegin(), displays.rend(), showsParticles);
    if (found != displays.rend()) return {true, *found};
    if (!displays.empty() || startsAsParticles(source)) return {displays.empty()};
  }
  return {};
}

void colorBy(vtkSMProxy* display, const std::string& array) {
  vtkSMPropertyHelper(display, "ColorArrayName").SetInputArrayToProcess(vtkDataObject::POINT, array.c_str());
}

void inherit(vtkSMProxy* display, vtkSMProxy* parent) {
  const auto copy = [&](const std::string& name) {
    display->GetProperty(name.c_str())->Copy(parent->GetProperty(name.c_str()));
  };
  const auto lacksArray = [&](const char* property) {
    const std::string array = arrayIn(parent, property);
    return !array.empty() && !pointArrayOf(display, array);
  };
  // Empty data lists no arrays, but may have them after the next change.
  const bool isEmpty = dataOf(display)->GetNumberOfPoints() == 0;
  for (const std::string& name : lookPropertiesOf(display)) {
    const bool isArray = display->GetProperty(name.c_str())->FindDomain("vtkSMMyriadNamedArrayDomain");
    if (!isArray || isEmpty || !lacksArray(name.c_str())) copy(name);
  }
  if (lacksArray("ColorArrayName")) return;
  colorBy(display, arrayIn(parent, "ColorArrayName"));
  for (const char* name : {"MapScalars", "AmbientColor", "DiffuseColor"}) copy(name);
}

/// The halving was for an array of diameters, and goes with it.
void onOtherRadii(vtkObject* property, unsigned long, void*, void*) {
  vtkSMProxy* part = static_cast<vtkSMProperty*>(property)->GetParent();
  vtkSMPropertyHelper scale(part, "ParticleRadiusScale");
  if (!vtkSMMyriadNamedArrayDomain::NamesDiameters(arrayIn(part, "ParticleRadiusArray")) &&
      scale.GetAsDouble() == 0.5)
    scale.Set(1.0);
}

/// Of particles that have semi-axes.
int shapeOfBodies(vtkSMProxy* display) {
  if (pointArrayOf(display, "rounding_radius")) return kCapsule;
  vtkPVArrayInformation* exponents = pointArrayOf(display, arrayIn(display, "ParticleBlockinessArray"));
  for (int i = 0; exponents && i < exponents->GetNumberOfComponents(); ++i) {
    const double* range = exponents->GetComponentRange(i);
    if (range[1] > 2 || (range[0] > 0 && range[0] < 2)) return kSuperquadric;
  }
  return kEllipsoid;
}

void chooseGlyphs(vtkSMProxy* display, const FirstFacts& facts) {
  vtkSMProperty* radii = display->GetProperty("ParticleRadiusArray");
  if (facts.radiiMisfit) vtkSMPropertyHelper(radii).SetInputArrayToProcess(vtkDataObject::POINT, "None");
  if (vtkSMMyriadNamedArrayDomain::NamesDiameters(arrayIn(display, "ParticleRadiusArray"))) {
    vtkSMPropertyHelper(display, "ParticleRadiusScale").Set(0.5);
    listenOnce(radii, vtkCommand::ModifiedEvent, onOtherRadii);
  }
  vtkPVArrayInformation* axes = pointArrayOf(display, arrayIn(display, "ParticleAxesArray"));
  if (axes && axes->GetComponentRange(0)[1] > 0)
    vtkSMPropertyHelper(display, "ParticleShape").Set(shapeOfBodies(display));
}

/// Takes the input to a fuller frame, and what follows the data with it.
FirstFacts lookAtFrame(vtkSMProxy* display, double time) {
  inputOf(display)->UpdatePipeline(time);
  for (const std::string& name : lookPropertiesOf(display)) {
    vtkSMProperty* property = display->GetProperty(name.c_str());
    if (property->FindDomain("vtkSMMyriadSpacingDomain") ||
        property->FindDomain("vtkSMMyriadNamedArrayDomain"))
      property->ResetToDomainDefaults();
  }
  FirstFacts facts = factsOf(display);
  for (const char* member : {"ParticleRadius", "ParticleVolumeMode"})
    display->GetProperty(member)->GetParent()->InvokeCommand("NoteFullerBounds");
  return facts;
}

/// ParaView takes the range of the colours next, and then updates the display. The fuller frame stays till
/// then.
void returnAfterColoring(vtkSMProxy* display, double time) {
  if (arrayIn(display, "ColorArrayName").empty()) return inputOf(display)->UpdatePipeline(time);
  vtkNew<vtkCallbackCommand> back;
  back->SetClientData(new std::pair<vtkCommand*, double>(back, time));
  back->SetClientDataDeleteCallback(
      [](void* own) { delete static_cast<std::pair<vtkCommand*, double>*>(own); });
  back->SetCallback([](vtkObject* caller, unsigned long, void* own, void*) {
    const auto [self, shown] = *static_cast<std::pair<vtkCommand*, double>*>(own);
    caller->RemoveObserver(self);
    inputOf(static_cast<vtkSMProxy*>(caller))->UpdatePipeline(shown);
  });
  display->AddObserver(vtkCommand::UpdateEvent, back);
}

}  // namespace

void chooseFirstChart(vtkSMProxy* chart) {
  const std::string x = hintOf(inputOf(chart), "MyriadChart", "x");
  if (x.empty() || !chart->GetProperty("SeriesVisibility")) return;
  vtkSMPropertyHelper(chart, "UseIndexForXAxis").Set(0);
  vtkSMPropertyHelper(chart, "XArrayName").Set(x.c_str());
  vtkSMPropertyHelper(chart, "SeriesVisibility").SetStatus(x.c_str(), 0);
  chart->UpdateVTKObjects();
}

void chooseFirstLook(vtkSMProxy* display) {
  const Ancestry ancestry = ancestryOf(display);
  FirstFacts facts = ancestry.isParticles ? factsOf(display) : FirstFacts();
  const bool isParticles = facts.looksLikeParticles, isSparse = std::isfinite(facts.fullerTime);
  const double time = dataOf(display)->GetTime();
  if (isSparse) facts = lookAtFrame(display, facts.fullerTime);

  if (isParticles) vtkSMPropertyHelper(display, "Representation").Set("Particles");
  if (const std::string result = resultIn(display); isParticles && !result.empty()) facts.colorArray = result;
  if (facts.colorArray == "cluster") colorLargestClusters(display->GetSessionProxyManager());
  if (!facts.colorArray.empty()) colorBy(display, facts.colorArray);
  if (facts.colorArray == "color") vtkSMPropertyHelper(display, "MapScalars").Set(0);
  if (isParticles && ancestry.display) {
    inherit(display, ancestry.display);
  } else {
    chooseGlyphs(display, facts);
  }
  display->UpdateVTKObjects();
  if (isSparse) returnAfterColoring(display, time);
}

}  // namespace myriad
