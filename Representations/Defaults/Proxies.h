#pragma once

#include <string>
#include <vector>

class vtkObject;
class vtkSMProxy;
class vtkSMProperty;
class vtkSMSourceProxy;
class vtkSMViewProxy;

namespace myriad {

// Ways about the server manager.

inline std::string textOf(const char* text) { return text ? text : ""; }

/// The name in a five-part choice of an array; empty if there is none.
std::string arrayIn(vtkSMProxy* proxy, const char* property);

/// An attribute of one of the proxy's XML hints; empty if there is none.
std::string hintOf(vtkSMProxy* proxy, const char* hint, const char* attribute);

/// What feeds a filter or a display; null if nothing does.
vtkSMSourceProxy* inputOf(vtkSMProxy* proxy);

/// Those that could show the source as `Particles`, whether or not they do.
std::vector<vtkSMProxy*> displaysOf(vtkSMProxy* source);

/// As `Particles` or as `Particle Volume`.
bool showsParticles(vtkSMProxy* display);

/// Python states and traces leave out a value that equals the XML's default. But where the data chooses the
/// start, that value may be a user's choice, such as no radius array. So a display of particles writes them
/// all.
bool mustBeTraced(vtkSMProperty* property);

vtkSMViewProxy* viewOf(vtkSMProxy* display);

/// Runs a proxy's command on all processes, and fetches the information property that holds its
/// result.
vtkSMProperty* askServer(vtkSMProxy* representation, const char* command, const char* result);

using Listener = void (*)(vtkObject* caller, unsigned long event, void* own, void* details);

/// Adds the listener unless the subject has it. It comes before ParaView's own.
void listenOnce(vtkObject* subject, unsigned long event, Listener listener);

}  // namespace myriad
