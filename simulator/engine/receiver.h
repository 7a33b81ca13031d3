// The bytes from the serial line: commands, the write commands of an upload, and terminal text.
#pragma once

#include "simulator/display.h"

typedef struct {
    Bytes bytes;
    size_t next;
    size_t needed; // from `next`, before it is worth decoding again
    Bytes scratch;
} Receiver;

// Handles one command or one character. False if none is complete.
bool receiver_step(Display *display);
void receiver_free(Receiver *receiver);
