#pragma once

#include "Core/Store/StoreLayout.h"

namespace myriad {

/// A file that has no name until it is complete, so that a failure or a kill leaves nothing behind. Where
/// the file system cannot do that, it has a hidden temporary name.
class PendingFile {
 public:
  /// `target` gives the folder, and the name for messages.
  explicit PendingFile(std::string target);
  ~PendingFile();
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;

  void write(std::uint64_t offset, const void* bytes, std::size_t count);
  void read(std::uint64_t offset, void* bytes, std::size_t count) const;
  /// Gives up any name, for a file that is only scratch space.
  void keepNameless();
  /// Flushes the file and gives it the target's name, in one step.
  void publish(bool mayReplace);

 private:
  [[noreturn]] void fail() const;

  std::string target_, temporary_;
  int descriptor_ = -1;
};

/// Fills one section from its start, keeping its checksums.
class SectionWriter {
 public:
  SectionWriter(PendingFile& file, Section& section) : file_(&file), section_(&section) {}
  void append(const void* bytes, std::size_t count);

 private:
  PendingFile* file_;
  Section* section_;
  std::uint64_t written_ = 0;
};

/// Lays out a store's sections one after another.
class StoreWriter {
 public:
  explicit StoreWriter(const std::string& path) : file_(path) {}

  /// Sets aside room for `section`, which must outlive the result.
  SectionWriter reserve(Section& section, std::uint64_t bytes, std::uint64_t blockBytes);
  Section write(const void* bytes, std::size_t count);
  template <class List>
  Section write(const List& values) {
    return write(values.data(), values.size() * sizeof values[0]);
  }

  void finish(const std::vector<FrameEntry>& index, bool mayReplace);

 private:
  PendingFile file_;
  std::uint64_t end_ = sizeof(StoreHeader);
};

}  // namespace myriad
