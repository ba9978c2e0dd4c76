#pragma once

namespace myriad {

/// Optional point arrays that say where a point came from, for inputs that were merged or exchanged.
constexpr const char* kOriginalPointArray = "MyriadOriginalPoint";
constexpr const char* kOriginalBlockArray = "MyriadOriginalBlock";
constexpr const char* kOriginalProcessArray = "MyriadOriginalProcess";

}  // namespace myriad
