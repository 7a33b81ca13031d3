// The shorthand in which the command tables are written. Only target/command*.c include this.
#pragma once

#include "target/command.h"

// Sorted by name, for binary search.
typedef struct {
    const Command *rows;
    size_t count;
} CommandTable;

CommandTable shared_commands(void);
CommandTable edip_commands(void);
CommandTable tft_commands(void);
CommandTable kit_commands(void);

#define E240 FAMILY_EDIP240
#define E128 FAMILY_EDIP128
#define MONO (FAMILY_EDIP240 | FAMILY_EDIP128)
#define TFT FAMILY_TFT
#define KIT FAMILY_KIT
#define ALL ALL_FAMILIES

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): a string that initializes an array cannot have them
#define NONE {.type = OPERAND_END}

#define BYTE_OR(label, low, high, others) \
    {.type = OPERAND_BYTE, .name = label, .min = low, .max = high, .also = others}
#define BYTE(label, low, high) BYTE_OR(label, low, high, "")
#define ANY(label) BYTE(label, 0, 255)
#define FLAG(label) BYTE(label, 0, 1)
#define WORD(label, low, high) {.type = OPERAND_WORD, .name = label, .min = low, .max = high}

// The number of a stored object.
#define OBJECT_NUMBER(label, kind, low, high) \
    {.type = OPERAND_BYTE, .name = label, .min = low, .max = high, \
     .refers = true, .refers_to = kind}
#define NUMBER_IN(label, kind, low, high) OBJECT_NUMBER(label, OBJECT_##kind, low, high)
#define NUMBER_OF(label, kind) OBJECT_NUMBER(label, OBJECT_##kind, 0, 255)

#define X(label) {.type = OPERAND_X, .name = label}
#define Y(label) {.type = OPERAND_Y, .name = label}
#define POINT X("x"), Y("y")
#define AREA X("x1"), Y("y1"), X("x2"), Y("y2")

#define TEXT(label) {.type = OPERAND_TEXT, .name = label}
#define OPEN_TEXT {.type = OPERAND_OPEN_TEXT, .name = "text"}
#define COUNTED_BYTES(most) {.type = OPERAND_COUNTED_BYTES, .name = "bytes", .min = 1, .max = most}
#define COUNTED_WORDS(label) {.type = OPERAND_COUNTED_WORDS, .name = label, .min = 1, .max = 255}
#define DATA(label) {.type = OPERAND_DATA, .name = label}
#define INLINE_PICTURE {.type = OPERAND_PICTURE, .name = "picture"}

#define ANGLE BYTE("angle", 0, 3)
#define CODES ANY("down_code"), ANY("up_code")
#define MACRO_SERIES(kind) NUMBER_OF("first", kind), NUMBER_OF("last", kind), TENTHS
#define MODE(last) BYTE("mode", 1, last)
#define PEN BYTE("width", 1, 15), BYTE("height", 1, 15)
#define PORT BYTE("port", 0, 8)
#define PROCESS BYTE("process", 1, 4)
#define TENTHS ANY("tenths")
#define ZOOM(most) BYTE("zoom_x", 1, most), BYTE("zoom_y", 1, most)
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on
