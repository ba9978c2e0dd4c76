#pragma once

#include <functional>
#include <string>

namespace myriad {

/// Reports a problem that the picture has worked around. The same text is shown only once.
using Warn = std::function<void(const std::string&)>;

}  // namespace myriad
