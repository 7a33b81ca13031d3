#include "support/arena.h"

#include <string.h>

enum { BLOCK_SIZE = 32 * 1024, ALIGNMENT = 8 };

void *arena_adopt(Arena *arena, void *block)
{
    ARRAY_PUSH(arena->blocks, block);
    return block;
}

void *arena_alloc(Arena *arena, size_t size)
{
    if (size > BLOCK_SIZE / 4)
        return arena_adopt(arena, mem_zeroed(size, 1));
    size = (MAX_OF(size, 1) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > arena->left) {
        arena->next = arena_adopt(arena, mem_resize(NULL, BLOCK_SIZE, 1));
        arena->left = BLOCK_SIZE;
    }
    void *block = memset(arena->next, 0, size);
    arena->next += size;
    arena->left -= size;
    return block;
}

void *arena_copy(Arena *arena, const void *data, size_t size)
{
    void *copy = arena_alloc(arena, size + 1);
    return size ? memcpy(copy, data, size) : copy;
}

char *arena_string(Arena *arena, const char *text)
{
    return arena_copy(arena, text, strlen(text));
}

char *arena_format(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = mem_vformat(format, arguments);
    va_end(arguments);
    return arena_adopt(arena, text);
}

void arena_clear(Arena *arena)
{
    uint8_t *current = arena->next ? arena->next + arena->left - BLOCK_SIZE : NULL;
    for (size_t i = 0; i < arena->blocks.count; i++) {
        if (arena->blocks.items[i] != current)
            free(arena->blocks.items[i]);
    }
    arena->blocks.count = 0;
    if (current) {
        arena->next = arena_adopt(arena, current);
        arena->left = BLOCK_SIZE;
    }
}

void arena_free(Arena *arena)
{
    for (size_t i = 0; i < arena->blocks.count; i++)
        free(arena->blocks.items[i]);
    free(arena->blocks.items);
    *arena = (Arena){0};
}
