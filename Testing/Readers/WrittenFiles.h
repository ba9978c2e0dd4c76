#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "Readers/Frames/FrameLoader.h"
#include "Readers/Frames/Open.h"

namespace myriad {

/// For tests that write files into a folder of their own and read them as a user would.
class WrittenFiles : public testing::Test {
 protected:
  using Values = std::vector<double>;

  struct Result {
    Values times;
    std::vector<Frame> frames;
    std::string warnings, error;

    /// Empty if the frame or the array is absent.
    Values operator()(const std::string& name, std::size_t frame = 0) const {
      const Array* array = frame < frames.size() ? frames[frame].find(name) : nullptr;
      Values values;
      for (std::size_t i = 0; array && i < array->count; ++i) {
        for (int k = 0; k < array->column.components; ++k) values.push_back(array->view().at(i, k));
      }
      return values;
    }
  };

  void SetUp() override { std::filesystem::create_directories(folder_); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::string path(const std::string& name) const { return folder_ / name; }

  void write(const std::string& name, const std::string& bytes) const {
    std::filesystem::create_directories((folder_ / name).parent_path());
    std::ofstream(path(name), std::ios::binary) << bytes;
  }

  Result open(const std::string& name, const OpenOptions& options = {}, const LoadOptions& load = {}) const {
    Result result;
    try {
      const Monitor monitor{{}, [&](const std::string& warning) { result.warnings += warning + "\n"; }};
      const TrajectoryPtr trajectory = openTrajectory({path(name)}, options, monitor);
      result.times = frameTimes(*trajectory);
      FrameLoader loader;
      for (std::size_t i = 0; i < result.times.size(); ++i)
        result.frames.push_back(loader.load(*trajectory, i, load));
    } catch (const ReadError& error) {
      result.error = error.what();
    }
    return result;
  }

  Result read(const std::string& bytes, const OpenOptions& options = {}) const {
    write("file", bytes);
    return open("file", options);
  }

  static testing::AssertionResult says(const std::string& message, const std::string& phrase) {
    if (message.find(phrase) != message.npos) return testing::AssertionSuccess();
    return testing::AssertionFailure() << '"' << message << "\" lacks \"" << phrase << '"';
  }

  static std::string dump(int step, const std::string& rows, const std::string& labels = "id type x y z") {
    return "ITEM: TIMESTEP\n" + std::to_string(step) + "\nITEM: NUMBER OF ATOMS\n" +
           std::to_string(std::count(rows.begin(), rows.end(), '\n')) +
           "\nITEM: BOX BOUNDS pp pp pp\n0 10\n0 10\n0 10\nITEM: ATOMS " + labels + "\n" + rows;
  }

  /// Numbers as a binary file holds them.
  template <class T>
  static std::string packed(std::initializer_list<T> values, bool isBigEndian = false) {
    std::string all;
    for (const T value : values) {
      std::string bytes(reinterpret_cast<const char*>(&value), sizeof(T));
      if (isBigEndian) std::reverse(bytes.begin(), bytes.end());
      all += bytes;
    }
    return all;
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("myriad-written-" + std::to_string(getpid()));
};

}  // namespace myriad
