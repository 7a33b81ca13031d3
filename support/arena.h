// Memory that lives as long as its owner and is released in one call. For one thread at a time.
#pragma once

#include "support/memory.h"

typedef struct {
    ARRAY_OF(void *) blocks;
    uint8_t *next;
    size_t left;
} Arena;

// Zeroed, and aligned for pointers and 64-bit numbers.
NEVER_NULL void *arena_alloc(Arena *arena, size_t size);
// The copy is followed by a zero byte, so it also serves for strings.
NEVER_NULL void *arena_copy(Arena *arena, const void *data, size_t size);
NEVER_NULL char *arena_string(Arena *arena, const char *text);
NEVER_NULL char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
// Takes over a block from malloc, and returns it.
void *arena_adopt(Arena *arena, void *block);
// Releases all that was allocated, but keeps some memory for what comes next.
void arena_clear(Arena *arena);
void arena_free(Arena *arena);
