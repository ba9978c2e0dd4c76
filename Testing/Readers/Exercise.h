#pragma once

#include <string>
#include <vector>

#include "Readers/Frames/Frame.h"

/// Opens the input and loads its first frames, whole and in pieces. Throws `ReadError`
/// for bad input; any other exception is a bug. An empty `format` is recognised from the content.
std::vector<myriad::Frame> exercise(const myriad::InputPtr& input, const std::string& format);

/// In memory, unless a library opens such a file by its name. Only the latest of those is valid.
myriad::InputPtr sampleInput(const std::string& bytes);

/// Whether all that such a file's bytes mean is the HDF5 library's business.
inline bool isLeftToHdf5(const std::string& bytes) { return bytes.find("\x89HDF") != bytes.npos; }
