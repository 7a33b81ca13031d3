// The header holds nothing that changes with a picture or a macro's commands, such as sizes or
// line numbers: firmware is recompiled only when a name or a value changes.
#include "codegen/emit/c_header.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "codegen/emit/c_array.h"
#include "support/builtin.h"
#include "support/paths.h"
#include "support/table.h"
#include "support/text.h"

typedef struct {
    const char *name;  // without the prefix
    const char *value; // as C
    const Constant *constant;
    bool is_ambiguous; // a file's name that stands for several numbers
} Macro;

typedef struct {
    const Project *project;
    const char *prefix;
    Diagnostics *diagnostics;
    Bytes *out;
    Arena arena;
    Table macros;      // by name: Macro *
    Table named_kinds; // by folded constant: uint32_t *, a bit for each ObjectKind that it numbers
} Header;

// The vendor's copies count like the built-in ones, so that -I does not change the header.
static bool is_in_default_include(Location where)
{
    static const char *const names[] = {"default_constant.kmi", "default_font.kmi",
                                        "default_pattern.kmi", "default_border.kmi"};
    for (size_t i = 0; where.file && i < COUNT_OF(names); i++) {
        if (strcasecmp(path_name(where.file->path), names[i]) == 0)
            return true;
    }
    return where.file && builtin_is_path(where.file->path);
}

static const char *number_value(Header *h, int64_t number)
{
    if (number == INT32_MIN)
        return "(-2147483647L - 1)";
    if (number < 0)
        return arena_format(&h->arena, "(%" PRId64 ")", number);
    return arena_format(&h->arena, "%" PRId64 "%s", number, number > INT32_MAX ? "UL" : "");
}

static const char *text_value(Header *h, ByteView text)
{
    Bytes literal = {0};
    c_put_string(&literal, text);
    return arena_adopt(&h->arena, bytes_text(&literal));
}

static Macro *claim(Header *h, Macro macro)
{
    Macro *kept = arena_copy(&h->arena, &macro, sizeof macro);
    table_set(&h->macros, macro.name, kept);
    return kept;
}

static void put_macro(Header *h, const Macro *macro, uint32_t kinds)
{
    bytes_format(h->out, "#define %s%s %s", h->prefix, macro->name, macro->value);
    const char *separator = " /* ";
    for (ObjectKind kind = 0; kind < OBJECT_KIND_COUNT; kind++) {
        if (kinds >> kind & 1) {
            bytes_format(h->out, "%s%s", separator, object_kind(kind)->name);
            separator = ", ";
        }
    }
    bytes_put_text(h->out, kinds ? " */\n" : "\n");
}

static void put_own_macro(Header *h, const char *name, const char *value)
{
    put_macro(h, claim(h, (Macro){.name = name, .value = value}), 0);
}

static void find_named_kinds(Header *h)
{
    for (size_t i = 0; i < h->project->definitions.count; i++) {
        const Definition *definition = h->project->definitions.items[i];
        if (!definition->name)
            continue;
        const char *key = arena_adopt(&h->arena, text_fold(definition->name));
        uint32_t *kinds = table_get(&h->named_kinds, key);
        if (!kinds)
            table_set(&h->named_kinds, key, kinds = arena_alloc(&h->arena, sizeof *kinds));
        *kinds |= 1U << definition->kind;
    }
}

static uint32_t kinds_numbered_by(Header *h, const Constant *constant)
{
    char *key = text_fold(constant->name);
    const uint32_t *kinds = constant->is_text ? NULL : table_get(&h->named_kinds, key);
    free(key);
    return kinds ? *kinds : 0;
}

static void report_clash(Header *h, const Constant *constant, const Macro *first)
{
    diag_error(h->diagnostics, constant->where,
               "the header cannot hold '%s': the name %s%s is taken; rename the constant",
               constant->name, h->prefix, first->name);
    if (first->constant)
        diag_add_note(h->diagnostics, first->constant->where, "by this one, with another value");
    else
        diag_add_note(h->diagnostics, NO_LOCATION, "by kmcc itself");
}

static void put_constant(Header *h, const Constant *constant)
{
    uint32_t kinds = kinds_numbered_by(h, constant);
    if (!kinds && is_in_default_include(constant->where))
        return;
    Macro macro = {.name = arena_adopt(&h->arena, c_name(constant->name)), .constant = constant};
    if (constant->is_reassigned) {
        bytes_format(h->out, "/* %s%s has no single value. */\n", h->prefix, macro.name);
        return;
    }
    macro.value =
        constant->is_text ? text_value(h, constant->text) : number_value(h, constant->number);
    const Macro *first = table_get(&h->macros, macro.name);
    if (!first)
        put_macro(h, claim(h, macro), kinds);
    else if (strcmp(first->value, macro.value) != 0)
        report_clash(h, constant, first);
}

static bool is_made_of_frame_files(const Definition *definition)
{
    return (definition->kind == OBJECT_ANIMATION || definition->kind == OBJECT_INSTRUMENT) &&
           !path_has_extension(definition->file, ".gif") &&
           !path_has_extension(definition->file, ".g16") &&
           !path_has_extension(definition->file, ".i16");
}

// `Picture: 5 <logo.png>` gives PICTURE_LOGO. Frames lose their number.
static const char *name_by_file(Header *h, const Definition *definition)
{
    char *stem = arena_adopt(&h->arena, path_with_extension(path_name(definition->file), ""));
    size_t length = strlen(stem);
    while (is_made_of_frame_files(definition) && length &&
           strchr("0123456789_- ", stem[length - 1]))
        length--;
    if (length)
        stem[length] = '\0';
    return arena_adopt(&h->arena, c_name(arena_format(&h->arena, "%s %s",
                                                      object_kind(definition->kind)->key, stem)));
}

// A constant of the same name goes first.
static void put_file_names(Header *h)
{
    ARRAY_OF(Macro *) macros = {0};
    for (size_t i = 0; i < h->project->definitions.count; i++) {
        const Definition *definition = h->project->definitions.items[i];
        if (!definition->file || definition->is_replaced ||
            is_in_default_include(definition->where))
            continue;
        Macro macro = {.name = name_by_file(h, definition),
                       .value = number_value(h, definition->number)};
        Macro *first = table_get(&h->macros, macro.name);
        if (first)
            first->is_ambiguous |= strcmp(first->value, macro.value) != 0;
        else
            ARRAY_PUSH(macros, claim(h, macro));
    }
    if (macros.count)
        bytes_put_text(h->out, "\n/* Resources, by the names of their files */\n");
    for (size_t i = 0; i < macros.count; i++) {
        if (macros.items[i]->is_ambiguous)
            bytes_format(h->out, "/* %s%s has no single value. */\n", h->prefix,
                         macros.items[i]->name);
        else
            put_macro(h, macros.items[i], 0);
    }
    free(macros.items);
}

bool c_header_write(const Project *project, const CPrefix *prefix, Diagnostics *diagnostics,
                    Bytes *out)
{
    Header h = {
        .project = project, .prefix = prefix->macros, .diagnostics = diagnostics, .out = out};
    size_t earlier_errors = diagnostics->errors;
    const Target *target = project->image.target;
    find_named_kinds(&h);
    claim(&h, (Macro){.name = C_ARRAY_ATTRIBUTE, .value = ""});

    c_put_banner(out, project->inputs.items[0]);
    bytes_format(out, "#ifndef %sKMCC_HEADER_FORMAT\n", h.prefix);
    put_own_macro(&h, "KMCC_HEADER_FORMAT", "1");
    bytes_put_text(out, "\n");
    put_own_macro(&h, "KMCC_DISPLAY", text_value(&h, view_of_text(target->name)));
    put_own_macro(&h, "KMCC_WIDTH", number_value(&h, target->width));
    put_own_macro(&h, "KMCC_HEIGHT", number_value(&h, target->height));
    bytes_put_text(out, "\n/* Constants. Texts are in the display's character codes. */\n");
    for (size_t i = 0; i < project->constants.count; i++)
        put_constant(&h, project->constants.items[i]);
    put_file_names(&h);
    bytes_put_text(out, "\n/* Defined in the file that --c-array writes */\n");
    c_put_image_declarations(out, prefix);
    bytes_put_text(out, "\n#endif\n");

    table_free(&h.macros);
    table_free(&h.named_kinds);
    arena_free(&h.arena);
    return diagnostics->errors == earlier_errors;
}
