#pragma once

#include <string>
#include <vector>

#include "Readers/Frames/Frame.h"

/// Opens the input and loads its first frames, whole and in pieces. Throws `ReadError`
/// for bad input; any other exception is a bug. An empty `format` is recognised from the content.
std::vector<myriad::Frame> exercise(const myriad::InputPtr& input, const std::string& format);
