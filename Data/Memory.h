#pragma once

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "Core/Base/LargeBlocks.h"

namespace myriad {

/// glibc keeps freed working memory resident. That makes the next time step a little faster, but on a node
/// with many ranks each would keep its own.
inline void returnFreedMemory() {
  releaseSpareBlocks();
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace myriad
