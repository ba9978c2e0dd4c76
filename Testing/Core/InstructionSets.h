#pragma once

#include <gtest/gtest.h>
#include <hwy/targets.h>

namespace myriad {

template <class Test>
void onEachInstructionSet(const Test& test) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    test();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace myriad
