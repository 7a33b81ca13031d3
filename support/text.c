#include "support/text.h"

#include <utf8proc.h>

static const uint16_t cp1252_80_to_9f[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

uint32_t cp1252_to_unicode(uint8_t byte)
{
    return byte >= 0x80 && byte < 0xA0 ? cp1252_80_to_9f[byte - 0x80] : byte;
}

int cp1252_from_unicode(uint32_t character)
{
    if (character < 0x80 || (character >= 0xA0 && character <= 0xFF))
        return (int)character;
    for (int i = 0; i < 32; i++) {
        if (cp1252_80_to_9f[i] == character)
            return 0x80 + i;
    }
    return -1;
}

size_t utf8_sequence(ByteView text, uint32_t *character)
{
    if (text.data[0] < 0x80) {
        *character = text.data[0];
        return 1;
    }
    utf8proc_int32_t code = 0;
    utf8proc_ssize_t length =
        utf8proc_iterate(text.data, (utf8proc_ssize_t)MIN_OF(text.size, 4), &code);
    *character = length > 0 ? (uint32_t)code : REPLACEMENT_CHARACTER;
    return length > 0 ? (size_t)length : 0;
}

uint32_t utf8_next(const char **at, const char *end)
{
    uint32_t character = 0;
    size_t length =
        utf8_sequence((ByteView){(const uint8_t *)*at, (size_t)(end - *at)}, &character);
    *at += MAX_OF(length, 1);
    return character;
}

void utf8_put(Bytes *text, uint32_t character)
{
    bytes_reserve(text, 4);
    text->size +=
        (size_t)utf8proc_encode_char((utf8proc_int32_t)character, text->data + text->size);
}

size_t utf8_length(const char *text, size_t size)
{
    size_t length = 0;
    for (size_t i = 0; i < size; i++)
        length += ((uint8_t)text[i] & 0xC0) != 0x80;
    return length;
}

static bool is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

void text_put_printable(Bytes *out, ByteView text)
{
    while (text.size) {
        uint32_t character = 0;
        size_t length = utf8_sequence(text, &character);
        if (!length || is_control(character))
            bytes_format(out, "\\x%02X", length ? character : text.data[0]);
        else
            bytes_append(out, text.data, length);
        text = view_from(text, MAX_OF(length, 1));
    }
}

void text_put_json(Bytes *out, ByteView text)
{
    bytes_put(out, '"', 1);
    while (text.size) {
        uint32_t character = 0;
        size_t length = utf8_sequence(text, &character);
        if (!length)
            character = cp1252_to_unicode(text.data[0]);
        if (character == '"' || character == '\\')
            bytes_format(out, "\\%c", (char)character);
        else if (is_control(character))
            bytes_format(out, "\\u%04x", character);
        else
            utf8_put(out, character);
        text = view_from(text, MAX_OF(length, 1));
    }
    bytes_put(out, '"', 1);
}
