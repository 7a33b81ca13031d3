// The clock, signals and the user's folders: what the uploader and the emulator need of the
// operating system besides their ports.
#pragma once

#include "support/memory.h"

// Since some fixed moment; never goes back.
uint64_t system_milliseconds(void);
void system_sleep(unsigned milliseconds);

// Holds back Ctrl-C and other requests to end, so that the caller can leave a port in order.
void system_hold_signals(void);
bool system_is_asked_to_end(void);
// A request that was held back now ends the process.
void system_release_signals(void);

// $XDG_CACHE_HOME or ~/.cache; NULL if neither is known. Free it.
char *system_cache_folder(void);
// When the file was last written, in nanoseconds; 0 if it is missing.
uint64_t system_file_time(const char *path);
// What stands before /dev and /sys when kmcc looks for a port: $KMCC_DEVICE_ROOT, or "".
const char *system_device_root(void);
