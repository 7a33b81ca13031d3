#include "simulator/emulator/wire.h"

#include <string.h>

enum { BYTE_LENGTH = 10 * 1000 }; // with its start and stop bit, in thousandths of a bit

void wire_put(Wire *wire, ByteView bytes, Faults *faults)
{
    bytes_reserve(&wire->bytes, bytes.size);
    for (size_t i = 0; i < bytes.size; i++) {
        uint8_t byte = bytes.data[i];
        if (fault_strikes(faults, FAULT_DAMAGED_BYTE))
            byte ^= (uint8_t)(1U << random_below(&faults->random, 8));
        if (!fault_strikes(faults, FAULT_LOST_BYTE))
            wire->bytes.data[wire->bytes.size++] = byte;
    }
    if (wire->baud == 0)
        wire->arrived = wire->bytes.size;
}

void wire_advance(Wire *wire, uint64_t milliseconds)
{
    wire->progress += milliseconds * wire->baud;
    wire->arrived += MIN_OF(wire->progress / BYTE_LENGTH, wire->bytes.size - wire->arrived);
    wire->progress = wire_is_moving(wire) ? wire->progress % BYTE_LENGTH : 0;
}

ByteView wire_arrived(const Wire *wire)
{
    return view_from((ByteView){wire->bytes.data, wire->arrived}, wire->taken);
}

void wire_take(Wire *wire, size_t count)
{
    wire->taken += count;
    // Moving the rest down only once half is spent keeps the cost of a byte constant.
    if (wire->taken == 0 || wire->taken < wire_load(wire))
        return;
    memmove(wire->bytes.data, wire->bytes.data + wire->taken, wire_load(wire));
    wire->bytes.size -= wire->taken;
    wire->arrived -= wire->taken;
    wire->taken = 0;
}
