#include "Readers/Formats/Format.h"

#include "Core/Base/Text.h"

namespace myriad {

extern const Format kStore, kMmpld, kGsd, kDcd, kTrr, kXtc, kTpr, kAmberNetCdf, kH5md, kLammpsBinaryDump,
    kLammpsDump, kLammpsYamlDump, kImd, kPsf, kPrmtop, kCfg, kDlPolyHistory, kMmCif, kLammpsData, kXdatcar,
    kPoscar, kDlPolyConfig, kAmberRestart, kGro, kXyz, kPdb;

namespace {

std::string formatNames() {
  std::string names;
  for (const Format* format : allFormats()) names += (names.empty() ? "" : ", ") + std::string(format->name);
  return names;
}

const Format& chooseFormat(Input& input, const std::string& name) {
  for (const Format* format : allFormats()) {
    if (name == format->name) return *format;
  }
  if (!name.empty())
    throw ReadError(input.name() + ": there is no format " + excerpt(name) + ", only " + formatNames());
  if (const Format* format = formatByContent(input)) return *format;
  if (const Format* format = formatByFileName(input.name())) return *format;
  input.failAtByte(
      0, "neither the content nor the name is of a known format; set Format to one of " + formatNames());
}

}  // namespace

const std::vector<const Format*>& allFormats() {
  static const std::vector<const Format*> formats{&kStore,         &kMmpld,
                                                  &kGsd,           &kDcd,
                                                  &kTrr,           &kXtc,
                                                  &kTpr,           &kAmberNetCdf,
                                                  &kH5md,          &kLammpsBinaryDump,
                                                  &kLammpsDump,    &kLammpsYamlDump,
                                                  &kImd,           &kPsf,
                                                  &kPrmtop,        &kCfg,
                                                  &kDlPolyHistory, &kMmCif,
                                                  &kLammpsData,    &kXdatcar,
                                                  &kPoscar,        &kDlPolyConfig,
                                                  &kAmberRestart,  &kGro,
                                                  &kXyz,           &kPdb};
  return formats;
}

const Format* formatByContent(Input& input) {
  const std::string head = input.head(1 << 16);
  for (const Format* format : allFormats()) {
    if (format->recognises(head)) return format;
  }
  return nullptr;
}

const Format* formatByFileName(const std::string& path) {
  std::string name = lowerCase(path.substr(path.rfind('/') + 1));
  std::replace(name.begin(), name.end(), '.', ' ');
  const Words parts = splitWords(name);
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    for (const Format* format : allFormats()) {
      const Words extensions = splitWords(format->extensions);
      if (std::count(extensions.begin(), extensions.end(), *part) > 0) return format;
    }
  }
  for (const Format* format : allFormats()) {
    for (const std::string_view pattern : splitWords(format->patterns)) {
      if (startsWith(path.substr(path.rfind('/') + 1), pattern.substr(0, pattern.find('*')))) return format;
    }
  }
  return nullptr;
}

TrajectoryPtr openFile(const InputPtr& stored, const std::string& formatName, const ParserOptions& options) {
  if (stored->size() == 0) stored->failAtByte(0, "the file is empty");
  const InputPtr input = decoded(stored);
  const Format& format = chooseFormat(*input, formatName);
  if (format.isBinary && input->isDecoded()) {
    input->failAtByte(
        0, std::string(format.name) + " is binary and cannot be read compressed; decompress the file");
  }
  TrajectoryPtr trajectory = format.open(input, options);
  if (input->isCutShort())
    options.monitor.warn(input->byteAt(input->size()) + ": the compressed data is cut off");
  return trajectory;
}

std::vector<std::string_view> headLines(std::string_view head, bool keepBlank) {
  std::vector<std::string_view> lines;
  while (startsWith(head, "\xef\xbb\xbf")) head.remove_prefix(3);
  while (!head.empty()) {
    const std::string_view line = head.substr(0, head.find('\n'));
    if (keepBlank || !trimmed(line).empty()) lines.push_back(line);
    head = slice(head, line.size() + 1, head.npos);
  }
  return lines;
}

}  // namespace myriad
