// Seeded faults for the virtual display's line, so that a failing run can be repeated.
#pragma once

#include <stdbool.h>

#include "support/random.h"

typedef enum {
    FAULT_NAK,          // of packets: a sound one is refused
    FAULT_LOST_ACK,     // of packets: one is executed, and its ACK does not arrive
    FAULT_LATE_ACK,     // of packets: the ACK comes after the protocol's time-out
    FAULT_LOST_BYTE,    // of bytes, in both directions
    FAULT_DAMAGED_BYTE, // of bytes, in both directions: one bit flips
    FAULT_KIND_COUNT,
} FaultKind;

enum { FAULT_ALWAYS = 1000000 };

typedef struct {
    uint32_t chances[FAULT_KIND_COUNT]; // out of FAULT_ALWAYS
    uint64_t limit;                     // the faults pass after this many; 0: never
    Random random;
    uint64_t count;
} Faults;

static inline bool fault_strikes(Faults *faults, FaultKind kind)
{
    if (!faults->chances[kind] || (faults->limit && faults->count >= faults->limit) ||
        random_below(&faults->random, FAULT_ALWAYS) >= faults->chances[kind])
        return false;
    faults->count++;
    return true;
}
