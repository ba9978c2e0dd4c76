#pragma once

class vtkSMProxy;

namespace myriad {

// ParaView lets a plugin choose first settings only for its own proxies, one property at a time. What depends
// on other proxies, or belongs to ParaView's, is done when they are registered.

/// Watches the registrations in the proxy's session from now on.
void watchSessionOf(vtkSMProxy* proxy);

/// Tells that this part of a display is getting its first values, and so comes from no state file or undo.
void noteNewDisplay(vtkSMProxy* part);

}  // namespace myriad
