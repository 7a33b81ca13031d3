// The send buffer, and the commands with which a host asks what the display is.
#pragma once

#include "simulator/display.h"

typedef struct {
    Bytes buffer;
    size_t taken;
    int address;        // from #KA, or -1
    bool is_deselected; // the KIT160-6's #KD
} Answers;

void send_bytes(Display *display, ByteView bytes);
// ESC, the letter, the size and the data. The KIT160-6 sends the data alone.
void send_answer(Display *display, char letter, ByteView data);
void send_one(Display *display, char letter, int value);
void send_two(Display *display, char letter, int first, int second);
void put_version(const Display *display, Bytes *text);
