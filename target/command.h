// The displays' commands. A command is one row, which the compiler, the decoder, the checks, the
// virtual display and the reference pages all read.
#pragma once

#include "support/bytes.h"
#include "target/target.h"

enum { ESCAPE = 0x1B, MAX_OPERANDS = 9 };

typedef enum {
    OPERAND_END, // closes a list shorter than MAX_OPERANDS
    OPERAND_BYTE,
    OPERAND_WORD,
    OPERAND_X, // one byte, on a TFT two
    OPERAND_Y,
    // Only the last operand can be one of these. It takes the rest of the line.
    OPERAND_TEXT,          // followed by a zero
    OPERAND_OPEN_TEXT,     // with no end mark
    OPERAND_COUNTED_BYTES, // after their count
    OPERAND_COUNTED_WORDS, // after their count
    OPERAND_DATA,          // bytes as they are
    OPERAND_PICTURE,       // BLH, or G16 without its leading ESC U L x y
} OperandType;

typedef struct {
    OperandType type;
    const char *name; // "x1", "font"
    // The data sheet's range for a byte or a word; for counted operands, that of the count.
    // Unused for coordinates and texts.
    uint16_t min, max;
    const char *also;     // single byte values allowed beside the range, as a string; or NULL
    bool refers;          // whether the value is the number of a stored object,
    ObjectKind refers_to; // and of which kind
} Operand;

typedef struct {
    char name[3];      // one or two characters, upper case
    unsigned families; // the set of Family bits that this row holds for
    const char *summary;
    const Operand *operands; // up to and including an OPERAND_END
} Command;

// Every row, in the order of the reference pages.
size_t command_count(void);
const Command *command_at(size_t index);

// `name` is in upper case. NULL if the display has no such command.
const Command *command_named(const Target *target, const char *name);
// The set of families that have a command of this name.
unsigned command_families(const char *name);
// Whether the data sheet allows `value` for a byte or word operand.
bool operand_allows(const Operand *operand, int32_t value);
// Appends the command as a source would have it: #ZL x, y, "text"
void command_put_usage(Bytes *out, const Command *command);
// Appends what a byte or word operand allows: 0..3, '+' or '-'
void operand_put_range(Bytes *out, const Operand *operand);

static inline bool operand_takes_rest(const Operand *operand)
{
    return operand->type >= OPERAND_TEXT;
}
