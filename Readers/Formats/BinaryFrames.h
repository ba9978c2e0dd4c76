#pragma once

#include <vector>

#include "Core/Base/Monitor.h"
#include "Readers/IO/BinaryReader.h"

namespace myriad {

struct BinaryFrames {
  std::vector<std::uint64_t> offsets;  ///< of the whole frames
  std::string cut;                     ///< the place and the cause, if the file goes on after them
};

/// Whether a whole frame may end in many zero bytes.
enum class FrameEnd { MayBeZeros, NeverZeros };

/// Finds frames that follow one another, each of which `pass` reads past. They end with the file, or where it
/// gives way to the zeros that a crash leaves. So `pass` may see one frame more than is whole.
BinaryFrames findBinaryFrames(Input& input, ByteOrder order, const Monitor& monitor,
                              const std::function<FrameEnd(BinaryReader&)>& pass);

}  // namespace myriad
