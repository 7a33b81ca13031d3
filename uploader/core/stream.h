// An image file as the uploader sees it: a row of pieces, each of which ends in a command that
// writes memory, and a last one that restarts the display.
#pragma once

#include "identity.h"

// The file is read byte by byte and in any order, so it may lie in program memory or a flash chip.
typedef struct {
    void *context;
    uint32_t size;
    uint8_t (*read)(void *context, uint32_t offset);
    void (*progress)(void *context, uint32_t offset); // may be NULL; goes back after a fault
    // Send all of it before asking for the CRC. See stream_send().
    bool is_unbroken;
} Stream;

typedef struct {
    uint32_t start, data, end; // offsets: commands from `start`, the bytes to write from `data`
    uint32_t address;
    uint8_t region; // 'E' EEPROM, 'D' system memory, 'X' data flash
    bool is_restart;
} Piece;

// What a display that holds the image reports.
typedef struct {
    uint32_t used;       // all regions
    uint32_t external;   // in the EEPROM or the data flash, whose size it reports
    uint16_t memory_crc; // the one stored in the memory
    uint16_t file_crc;   // over the memory with that one in it
} Fingerprint;

// The piece that starts at `start`. False if the file holds no whole one there.
bool stream_piece(const Stream *stream, uint32_t start, Piece *piece);
// Checks the file's structure and the CRC inside the memory.
bool stream_inspect(const Stream *stream, Fingerprint *fingerprint);

// Which CRC and which size a display reports is not documented, so either passes.
bool fingerprint_matches(const Fingerprint *fingerprint, const Identity *identity);
bool fingerprint_fits(const Fingerprint *fingerprint, const Identity *identity);

// Sends the file to a display that is between commands. If `expected` is not NULL, it then asks
// what the display holds, and the caller compares `*after` with it.
//
// It asks before the closing restart, since the new project may sleep, never end its power-on macro
// or take another RS-485 address. If that answer is wrong, it asks again afterwards: a display
// might work out its CRC only when it starts.
LinkStatus stream_send(Link *link, const Stream *stream, const Fingerprint *expected,
                       Identity *after);
