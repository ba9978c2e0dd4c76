#pragma once

#include "Core/Base/ThreadBudget.h"

/// Runs in each process that loads the plugin.
inline void myriadInitialize() { myriad::shareCoresAmongRanks(); }
