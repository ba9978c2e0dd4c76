// The libFuzzer target. MYRIAD_FUZZ_FORMAT names the parser; see fuzz.sh.
#include <cstdlib>

#include "Testing/Readers/Exercise.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const format = std::getenv("MYRIAD_FUZZ_FORMAT");
  try {
    const std::string bytes(data, data + size);
    if (!isLeftToHdf5(bytes)) exercise(sampleInput(bytes), format ? format : "");
  } catch (const myriad::ReadError&) {
    return 0;
  }
  return 0;
}
