#pragma once

#include "Core/Base/CacheKey.h"
#include "Core/Base/Properties.h"
#include "Data/Particles.h"

namespace myriad {

/// For a result that is made from the input's positions, from properties and the arrays that they choose, and
/// from `others`.
template <class... Others>
Derived::Sources sourcesOf(const Particles& input, const PropertySet& properties, const Others&... others) {
  return {properties, [&input](const std::string& name) { return input.stampOfArray(name); },
          keyOf(input.stamp(), input.owned(), others...)};
}

}  // namespace myriad
