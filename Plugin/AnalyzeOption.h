#pragma once

#include "Readers/Store/Pack.h"

namespace myriad {

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Reads the value of myriad-pack's `--analyze`. Throws `UsageError`.
void addAnalysis(const std::string& text, PackOptions& options);

}  // namespace myriad
