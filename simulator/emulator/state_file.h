// The file in which a virtual display keeps its memory: two lines of text, then the bytes.
//
//     kmcc emulator state 1
//     eDIP240-7 5068 62F4         the display, the number of bytes, their CRC
#pragma once

#include "support/bytes.h"
#include "support/error.h"
#include "target/target.h"

void state_file_write(const Target *target, ByteView memory, Bytes *file);
// `*memory` points into `file`.
bool state_file_read(ByteView file, const Target **target, ByteView *memory, Error *error);
