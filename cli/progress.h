// A progress bar with the rate and the time left. It is drawn only on a terminal.
#pragma once

#include "support/memory.h"

// Starts zeroed.
typedef struct {
    uint64_t started_at, drawn_at;
    bool is_drawn;
} Progress;

void progress_start(Progress *progress);
void progress_show(Progress *progress, size_t done, size_t total);
// Takes the bar away, so that a message can follow.
void progress_clear(Progress *progress);
