#pragma once

#include "Core/ThreadBudget.h"

/// Runs in each process that loads the plugin.
inline void myriadInitialize() { myriad::shareCoresAmongRanks(); }
