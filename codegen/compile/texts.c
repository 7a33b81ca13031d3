// Strings to the display's bytes. A character is its code page 1252 byte, passed through the
// current code table; numbers and {hex} are taken as they are.
#include <ctype.h>
#include <string.h>

#include "codegen/compile/compiler.h"
#include "support/limits.h"
#include "support/text.h"

enum { NO_BREAK_SPACE = 0xA0 };

bool expr_is_text(const Expr *expr)
{
    return expr->kind == EXPR_STRING || expr->kind == EXPR_HEX_STRING ||
           expr->kind == EXPR_TEXT_NAME || expr->kind == EXPR_TEXT_CALL;
}

bool check_text_length(Compiler *c, Location where, size_t size)
{
    return size <= LIMIT_STRING_BYTES ||
           REFUSE(c, where, "a string may have at most %d bytes", LIMIT_STRING_BYTES);
}

bool count_text_bytes(Compiler *c, Location where, size_t size)
{
    c->text_bytes += size;
    if (c->text_bytes > LIMIT_TEXT_BYTES && !c->stopped)
        diag_error(c->diagnostics, where, "the strings of a project may come to at most %d MiB",
                   LIMIT_TEXT_BYTES >> 20);
    c->stopped |= c->text_bytes > LIMIT_TEXT_BYTES;
    return !c->stopped;
}

void warn_of_zero(Compiler *c, Location where, ByteView text)
{
    if (text.size && memchr(text.data, 0, text.size))
        diag_warning(c->diagnostics, where,
                     "this text holds a zero byte, which ends it there; the compiler adds the "
                     "closing zero itself");
}

typedef struct {
    char text[5];
} CharacterKey;

static CharacterKey key_of(const char *start, const char *end)
{
    CharacterKey key = {{0}};
    memcpy(key.text, start, (size_t)(end - start));
    return key;
}

static int code_of(const CodeTable *table, uint32_t character, const char *start, const char *end)
{
    int byte = cp1252_from_unicode(character);
    if (byte >= 0)
        return table && table->codes[byte] ? table->codes[byte] - 1 : byte;
    const uint8_t *code = table ? table_get(&table->others, key_of(start, end).text) : NULL;
    return code ? *code : -1;
}

// The vendor's compiler stores a no-break space as 160, and so do we. But in a line that has them
// between its operands too, they all came from copied text, and stand for spaces.
static int code_of_no_break_space(Compiler *c, Location quoted, Location where)
{
    enum { FARTHEST = 1024 };
    const char *start = location_text(quoted);
    while (start > quoted.file->text && start[-1] != '\n' &&
           location_text(quoted) - start < FARTHEST)
        start--;
    if (memmem(start, strcspn(start, "\"'"), "\xC2\xA0", 2))
        return ' ';
    diag_warning(c->diagnostics, where,
                 "this no-break space is stored as 160, which most of the displays' fonts draw as "
                 "a letter; write a space, or {A0} if 160 is meant");
    return NO_BREAK_SPACE;
}

static Location character_place(Location quoted, const char *start, const char *end)
{
    return (Location){quoted.file, quoted.line, (uint32_t)(start - quoted.file->text),
                      (uint32_t)(end - start)};
}

static bool append_string(Compiler *c, Location quoted, Bytes *text)
{
    const CodeTable *table = c->code_tables[c->code_table];
    int no_break_code = 0;
    const char *end = location_text(quoted) + quoted.length - 1;
    for (const char *at = location_text(quoted) + 1;
         at < end && text->size <= LIMIT_STRING_BYTES;) {
        const char *start = at;
        uint32_t character = utf8_next(&at, end);
        int code = code_of(table, character, start, at);
        if (code < 0) {
            Location where = character_place(quoted, start, at);
            diag_error(c->diagnostics, where,
                       "'%.*s' (U+%04X) is not in code page 1252, and no CodeTable maps it",
                       QUOTED(where), character);
            ADD_NOTE(c, "give it its code in your font after 'CodeTable: 1', as in '%.*s' = 200",
                     QUOTED(where));
            return false;
        }
        if (character == NO_BREAK_SPACE && !(table && table->codes[NO_BREAK_SPACE])) {
            if (!no_break_code)
                no_break_code =
                    code_of_no_break_space(c, quoted, character_place(quoted, start, at));
            code = no_break_code;
        }
        bytes_put(text, (uint32_t)code, 1);
    }
    return true;
}

static void append_hex_string(Location braced, Bytes *text)
{
    const char *at = location_text(braced);
    for (const char *end = at + braced.length; at < end; at++) {
        if (isxdigit((unsigned char)*at)) {
            char pair[] = {at[0], at[1], '\0'};
            bytes_put(text, (uint32_t)strtoul(pair, NULL, 16), 1);
            at++;
        }
    }
}

static bool append_constant(Compiler *c, Location name, Bytes *text)
{
    const Symbol *symbol = symbol_use(c, name);
    if (symbol && symbol->deferred_string.file)
        return append_string(c, symbol->deferred_string, text);
    if (symbol)
        bytes_append(text, symbol->constant.text.data, symbol->constant.text.size);
    return symbol != NULL;
}

void settle_defined_texts(Compiler *c)
{
    for (size_t i = 0; i < c->project->constants.count; i++) {
        Symbol *symbol = (Symbol *)c->project->constants.items[i];
        Bytes text = {0};
        if (symbol->deferred_string.file && !c->diagnostics->errors &&
            append_string(c, symbol->deferred_string, &text))
            symbol->constant.text =
                (ByteView){arena_copy(&c->project->arena, text.data, text.size), text.size};
        bytes_free(&text);
    }
}

// !STR(value, digits)!, !HEXSTR! and !BINSTR!. A negative value has a minus sign in decimal, and
// is its 32 bits otherwise. A value that needs more digits keeps them all.
static bool append_digits(Compiler *c, const Expr *call, Bytes *text)
{
    enum { MOST_DIGITS = 255 };
    if (call->children.count != 2)
        return REFUSE(c, call->where, "expected %.*s(value, digits)!", QUOTED(call->name));
    int64_t value = 0;
    int width = 0;
    if (!evaluate_number(c, call->children.first, &value) ||
        !evaluate_within(c, call->children.last, "the count of digits", -MOST_DIGITS, MOST_DIGITS,
                         &width))
        return false;
    int initial = toupper((unsigned char)location_text(call->name)[1]);
    uint32_t base = initial == 'H' ? 16 : initial == 'B' ? 2 : 10;
    bool has_sign = base == 10 && value < 0;
    char digits[32];
    size_t count = 0;
    for (uint32_t rest = (uint32_t)(has_sign ? -value : value); rest || !count; rest /= base)
        digits[sizeof digits - ++count] = "0123456789ABCDEF"[rest % base];
    size_t padding = MAX_OF((size_t)abs(width), count + has_sign) - count - has_sign;
    bytes_fill(text, ' ', width < 0 ? padding : 0);
    bytes_fill(text, '-', has_sign);
    bytes_fill(text, '0', width > 0 ? padding : 0);
    bytes_append(text, digits + sizeof digits - count, count);
    return true;
}

static bool append_operand(Compiler *c, const Expr *expr, Bytes *text)
{
    int byte = 0;
    switch (expr->kind) {
    case EXPR_STRING:
        return append_string(c, expr->where, text);
    case EXPR_HEX_STRING:
        append_hex_string(expr->where, text);
        return true;
    case EXPR_TEXT_NAME:
        return append_constant(c, expr->where, text);
    case EXPR_TEXT_CALL:
        return append_digits(c, expr, text);
    default:
        if (!evaluate_within(c, expr, "a byte", 0, UINT8_MAX, &byte))
            return false;
        bytes_put(text, (uint32_t)byte, 1);
        return true;
    }
}

bool evaluate_text(Compiler *c, const Expr *expr, Bytes *text)
{
    size_t before = text->size;
    return !c->stopped && append_operand(c, expr, text) &&
           check_text_length(c, expr->where, text->size) &&
           count_text_bytes(c, expr->where, text->size - before);
}

bool evaluate_texts(Compiler *c, const Expr *first, Bytes *text)
{
    bool ok = true;
    for (const Expr *expr = first; expr && text->size <= LIMIT_STRING_BYTES; expr = expr->next)
        ok = evaluate_text(c, expr, text) && ok;
    return ok;
}

const char *evaluate_name(Compiler *c, const Expr *expr, const char *what)
{
    Arena *arena = &c->project->arena;
    if (expr->kind == EXPR_STRING && check_text_length(c, expr->where, expr->where.length - 2))
        return arena_copy(arena, location_text(expr->where) + 1, expr->where.length - 2);
    if (expr->kind != EXPR_STRING)
        diag_error(c->diagnostics, expr->where, "expected %s in quotes", what);
    return NULL;
}

static void map_character(Compiler *c, CodeTable *table, const char **at, const char *end,
                          uint8_t code)
{
    const char *start = *at;
    int byte = cp1252_from_unicode(utf8_next(at, end));
    if (byte >= 0)
        table->codes[byte] = (int16_t)(code + 1);
    else
        table_set(&table->others, arena_string(&c->finder.arena, key_of(start, *at).text),
                  arena_copy(&c->finder.arena, &code, 1));
}

// The characters on the left of a mapping, in UTF-8.
static void mapped_characters(const Expr *expr, Bytes *characters)
{
    if (expr->kind == EXPR_STRING) {
        bytes_append(characters, location_text(expr->where) + 1, expr->where.length - 2);
        return;
    }
    Bytes bytes = {0};
    append_hex_string(expr->where, &bytes);
    for (size_t i = 0; i < bytes.size; i++)
        utf8_put(characters, cp1252_to_unicode(bytes.data[i]));
    bytes_free(&bytes);
}

void compile_mapping(Compiler *c, const Statement *statement)
{
    int number = c->code_table;
    if (number == 0) {
        diag_error(c->diagnostics, statement->head,
                   "characters can be mapped only after 'CodeTable: 1' (or up to 255)");
        return;
    }
    if (!c->code_tables[number])
        c->code_tables[number] = arena_alloc(&c->finder.arena, sizeof(CodeTable));

    Bytes characters = {0};
    Bytes codes = {0};
    mapped_characters(statement->operands.first, &characters);
    const char *at = bytes_text(&characters);
    const char *end = at + characters.size;
    size_t count = utf8_length(at, characters.size);
    // The codes are the display's, so no table applies to them.
    c->code_table = 0;
    bool ok =
        evaluate_texts(c, statement->operands.first->next, &codes) &&
        (codes.size == count ||
         REFUSE(c, statement->where, "%zu character%s on the left, but %zu code%s on the right",
                count, plural(count), codes.size, plural(codes.size)));
    c->code_table = number;
    for (size_t i = 0; ok && i < codes.size; i++)
        map_character(c, c->code_tables[number], &at, end, codes.data[i]);
    bytes_free(&characters);
    bytes_free(&codes);
}

void code_tables_free(Compiler *c)
{
    for (size_t i = 0; i < COUNT_OF(c->code_tables); i++) {
        if (c->code_tables[i])
            table_free(&c->code_tables[i]->others);
    }
}
