// One direction of a serial line: bytes take time, and some do not survive.
#pragma once

#include "simulator/emulator/faults.h"
#include "support/bytes.h"

// Starts zeroed but for its rate.
typedef struct {
    uint32_t baud; // 0: bytes take no time
    Bytes bytes;
    size_t taken, arrived; // in `bytes`
    uint64_t progress;     // of the next byte, in thousandths of a bit
} Wire;

void wire_put(Wire *wire, ByteView bytes, Faults *faults);
void wire_advance(Wire *wire, uint64_t milliseconds);
// What has reached the far end. Valid until the next change.
ByteView wire_arrived(const Wire *wire);
void wire_take(Wire *wire, size_t count);

static inline bool wire_is_moving(const Wire *wire)
{
    return wire->arrived < wire->bytes.size;
}

static inline size_t wire_load(const Wire *wire)
{
    return wire->bytes.size - wire->taken;
}
