#include "Representations/Defaults/TypeColors.h"

#include <vtkCommand.h>
#include <vtkNamedColors.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>

#include <optional>
#include <regex>

#include "Core/Base/Text.h"
#include "Representations/Defaults/Legends.h"
#include "Representations/Defaults/Proxies.h"

namespace myriad {
namespace {

std::optional<vtkColor3ub> colorNamed(const std::string& text) {
  static const std::regex kHexadecimal("#([0-9a-fA-F]{3}){1,2}");
  vtkNew<vtkNamedColors> colors;
  if (!std::regex_match(text, kHexadecimal) && !colors->ColorExists(text)) return std::nullopt;
  return colors->HTMLColorToRGB(text);
}

void setCategoryColor(vtkSMProxy* table, const std::string& key, bool takesNumbers,
                      const vtkColor3ub& color) {
  if (!table || !vtkSMPropertyHelper(table, "IndexedLookup").GetAsInt()) return;
  vtkSMPropertyHelper annotations(table, "Annotations"), colors(table, "IndexedColors");
  for (unsigned int entry = 0; 2 * entry + 1 < annotations.GetNumberOfElements(); ++entry) {
    const bool matches = key == textOf(annotations.GetAsString(2 * entry + 1)) ||
                         (takesNumbers && key == textOf(annotations.GetAsString(2 * entry)));
    if (!matches || 3 * entry + 2 >= colors.GetNumberOfElements()) continue;
    for (int channel = 0; channel < 3; ++channel) colors.Set(3 * entry + channel, color[channel] / 255.0);
  }
  table->UpdateVTKObjects();
}

vtkSMProxy* colorMapOf(vtkSMProxy* display, const std::string& array) {
  return display->GetSessionProxyManager()->GetProxy("lookup_tables", (array + ".PVLookupTable").c_str());
}

/// Only Myriad's reader makes them by itself.
void ensureCategories(vtkSMProxy* display) {
  for (const char* array : {"type", "element"}) {
    vtkSMProxy* table = colorMapOf(display, array);
    if (inputOf(display) && (!table || vtkSMPropertyHelper(table, "Annotations").GetNumberOfElements() == 0))
      forceCategoriesOf(inputOf(display), array);
  }
}

void applyTypeColors(vtkSMProxy* display, bool warns) {
  const vtkSMPropertyHelper rows(display, "ParticleTypeColors");
  if (warns && rows.GetNumberOfElements() > 0) ensureCategories(display);
  for (unsigned int i = 0; i + 1 < rows.GetNumberOfElements(); i += 2) {
    const std::string key(trimmed(textOf(rows.GetAsString(i)))),
        text(trimmed(textOf(rows.GetAsString(i + 1))));
    if (key.empty() || text.empty()) continue;
    const std::optional<vtkColor3ub> color = colorNamed(text);
    if (!color && warns)
      vtkWarningWithObjectMacro(
          display,
          "The colour of '" << key << "' is neither #RRGGBB nor a colour's name, so it is left out.");
    if (!color) continue;
    for (const std::string& array :
         {std::string("type"), std::string("element"), arrayIn(display, "ColorArrayName")}) {
      setCategoryColor(colorMapOf(display, array), key, array == "type", *color);
    }
  }
}

void onNewRows(vtkObject* property, unsigned long, void*, void*) {
  if (vtkSMProxy* part = static_cast<vtkSMProperty*>(property)->GetParent())
    applyTypeColors(part->GetTrueParentProxy(), true);
}

/// A type may first appear in a later frame, and the display may come to be coloured by another array.
void onNewCategories(vtkObject* display, unsigned long, void*, void*) {
  applyTypeColors(static_cast<vtkSMProxy*>(display), false);
}

}  // namespace

void followTypeColors(vtkSMProxy* display) {
  listenOnce(display->GetProperty("ParticleTypeColors"), vtkCommand::ModifiedEvent, onNewRows);
  listenOnce(display, vtkCommand::UpdateDataEvent, onNewCategories);
}

}  // namespace myriad
