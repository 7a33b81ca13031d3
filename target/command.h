// The displays' commands. A command is one row, which the compiler, the decoder, the checks, the
// virtual display and the reference pages all read.
#pragma once

#include "support/bytes.h"
#include "target/target.h"

enum { ESCAPE = 0x1B, MAX_OPERANDS = 9 };

typedef enum {
    OPERAND_END, // closes the list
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
    char name[12]; // "x1", "font"
    // The data sheet's range for a byte or a word; for counted operands, that of the count.
    // Unused for coordinates and texts.
    uint16_t min, max;
    char also[8];         // single byte values allowed beside the range, as a string
    bool refers;          // whether the value is the number of a stored object,
    ObjectKind refers_to; // and of which kind
} Operand;

// The sections of the reference pages, in their order.
typedef enum {
    TOPIC_DISPLAY,
    TOPIC_TEXT,
    TOPIC_LINES,
    TOPIC_AREAS,
    TOPIC_PICTURES,
    TOPIC_ANIMATIONS,
    TOPIC_CLIPBOARD,
    TOPIC_BLINKING,
    TOPIC_BARS,
    TOPIC_INSTRUMENTS,
    TOPIC_TOUCH,
    TOPIC_MENUS,
    TOPIC_MACROS,
    TOPIC_TERMINAL,
    TOPIC_BACKLIGHT,
    TOPIC_PORTS,
    TOPIC_ANALOG,
    TOPIC_SYSTEM,
    TOPIC_COUNT,
} CommandTopic;

// Holds no pointers, so that the loader has nothing to relocate when the program starts.
typedef struct {
    char name[3];      // one or two characters, upper case
    unsigned families; // the set of Family bits that this row holds for
    CommandTopic topic;
    Operand operands[MAX_OPERANDS + 1]; // up to and including an OPERAND_END
    char summary[200];
} Command;

// Every row, in no particular order.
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
