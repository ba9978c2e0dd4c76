// The libFuzzer target. MYRIAD_FUZZ_FORMAT names the parser; see fuzz.sh.
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>

#include "Readers/Formats/Format.h"
#include "Testing/Readers/Exercise.h"

using namespace myriad;

namespace {

/// A store is opened by its name.
InputPtr namedInput(const std::string& bytes) {
  static const int file = memfd_create("sample", 0);
  if (ftruncate(file, 0) != 0 || pwrite(file, bytes.data(), bytes.size(), 0) < 0) std::abort();
  return fileInput("/proc/self/fd/" + std::to_string(file));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const format = std::getenv("MYRIAD_FUZZ_FORMAT");
  try {
    const std::string bytes(data, data + size);
    const InputPtr input = memoryInput("sample", bytes);
    exercise(formatByContent(*input) == formatByFileName("a.myriad") ? namedInput(bytes) : input,
             format ? format : "");
  } catch (const ReadError&) {
    return 0;
  }
  return 0;
}
