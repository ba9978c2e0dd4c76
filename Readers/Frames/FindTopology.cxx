#include "Readers/Frames/FindTopology.h"

#include <filesystem>

#include "Core/Base/Text.h"

namespace myriad {
namespace {

/// The stem, and the extension in lower case, of a name such as "md.gro" or "md.gro.gz".
std::pair<std::string, std::string> stemAndKind(std::filesystem::path name) {
  static const std::set<std::string> compressed{".gz", ".zst", ".xz", ".bz2"};
  if (compressed.count(lowerCase(name.extension().string()))) name = name.stem();
  return {name.stem().string(), lowerCase(name.extension().string())};
}

bool tellsOfParticles(const FrameHeader& header) {
  for (const char* name : {"type", "element", "name", "radius", "color", "intensity"}) {
    if (header.find(name)) return true;
  }
  return false;
}

/// A long trajectory is passed over, since opening it would cost a scan.
bool fitsAsTopology(const std::string& path, std::uint64_t count, const ParserOptions& options) try {
  constexpr std::uint64_t kSpareBytes = 1 << 26, kBytesAnAtom = 2000;
  const InputPtr input = fileInput(path);
  if (input->size() > kSpareBytes + kBytesAnAtom * count) return false;
  const FrameHeader header =
      openFile(input, "", {options.atomStyle, {}, {options.monitor.onProgress, {}}})->header(0);
  return header.count == count && tellsOfParticles(header);
} catch (const ReadError&) {
  return false;
}

std::vector<std::string> structuresBeside(const std::filesystem::path& path) {
  static const std::set<std::string> kinds{".tpr",    ".gro",   ".pdb", ".ent",  ".cif", ".mmcif", ".psf",
                                           ".prmtop", ".parm7", ".top", ".data", ".lmp", ".gsd"};
  const std::string stem = stemAndKind(path.filename()).first;
  std::vector<std::string> found;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(path.has_parent_path() ? path.parent_path() : ".", error),
       end;
       !error && entry != end; entry.increment(error)) {
    const std::filesystem::path name = entry->path().filename();
    const auto [ownStem, kind] = stemAndKind(name);
    if (ownStem == stem && kinds.count(kind) && name != path.filename())
      found.push_back((path.parent_path() / name).string());
  }
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace

std::string findTopology(const std::string& path, const FrameHeader& header, const ParserOptions& options) {
  if (tellsOfParticles(header) || !header.isInFileOrder) return "";
  std::vector<std::string> fitting;
  std::string names;
  for (const std::string& candidate : structuresBeside(path)) {
    if (!fitsAsTopology(candidate, header.count, options)) continue;
    names += (fitting.empty() ? "" : " and ") + std::filesystem::path(candidate).filename().string();
    fitting.push_back(candidate);
  }
  if (fitting.size() == 1)
    options.monitor.warn(path + ": takes its topology from " + names + ", which lies beside it");
  if (fitting.size() > 1)
    options.monitor.warn(path + ": is read without a topology, since " + names +
                         " fit alike; give one as its TopologyFile");
  return fitting.size() == 1 ? fitting[0] : "";
}

}  // namespace myriad
