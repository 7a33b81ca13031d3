#include "simulator/emulator/state_file.h"

#include <string.h>

#include "support/crc.h"

#define SIGNATURE "kmcc emulator state "
#define VERSION "1"

static void put_head(Bytes *file, const Target *target, ByteView memory)
{
    bytes_format(file, SIGNATURE VERSION "\n%s %zu %04X\n", target->name, memory.size,
                 crc16(0, memory));
}

void state_file_write(const Target *target, ByteView memory, Bytes *file)
{
    put_head(file, target, memory);
    bytes_append(file, memory.data, memory.size);
}

static bool skip_text(ByteView *view, const char *text)
{
    if (!view_starts_with(*view, text, strlen(text)))
        return false;
    *view = view_from(*view, strlen(text));
    return true;
}

bool state_file_read(ByteView file, const Target **target, ByteView *memory, Error *error)
{
    ByteView rest = file;
    if (!skip_text(&rest, SIGNATURE))
        return FAIL(error, "this is not a state file of 'kmcc emulate'");
    if (!skip_text(&rest, VERSION "\n"))
        return FAIL_AT(error, 1, sizeof SIGNATURE,
                       "this kmcc reads version " VERSION " of the state file; use a newer one");
    *target = NULL;
    for (size_t i = 0; !*target && i < target_count; i++) {
        if (skip_text(&rest, targets[i].name))
            *target = &targets[i];
    }
    const uint8_t *line_end = *target ? memchr(rest.data, '\n', rest.size) : NULL;
    if (!line_end)
        return FAIL_AT(error, 2, 1, "the state file names no display that kmcc knows");
    *memory = view_from(rest, (size_t)(line_end - rest.data) + 1);
    Bytes head = {0};
    put_head(&head, *target, *memory);
    bool is_sound = view_equals(bytes_view(&head), (ByteView){file.data, file.size - memory->size});
    bytes_free(&head);
    if (!is_sound || memory->size > (*target)->expanded_memory_size)
        return FAIL_AT(error, 2, 1,
                       "the state file is damaged: its %zu bytes of memory do not have "
                       "the size and CRC stated here; remove it to start afresh",
                       memory->size);
    return true;
}
