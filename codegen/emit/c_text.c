#include "codegen/emit/c_text.h"

#include <ctype.h>
#include <string.h>

#include "support/paths.h"
#include "support/text.h"

enum { LAST_ASCII = 0x7F, SMALL_A_UMLAUT = 0xE4, SMALL_O_UMLAUT = 0xF6, SMALL_U_UMLAUT = 0xFC };

char *c_name(const char *name)
{
    char *folded = text_fold(name);
    const char *end = folded + strlen(folded);
    Bytes out = {0};
    for (const char *at = folded; at < end;) {
        uint32_t letter = utf8_next(&at, end);
        if (letter == SMALL_A_UMLAUT)
            bytes_put_text(&out, "AE");
        else if (letter == SMALL_O_UMLAUT)
            bytes_put_text(&out, "OE");
        else if (letter == SMALL_U_UMLAUT)
            bytes_put_text(&out, "UE");
        else if (letter > LAST_ASCII)
            bytes_format(&out, "U%04X", letter);
        else if (isalnum((int)letter) || letter == '_')
            bytes_put(&out, (uint32_t)toupper((int)letter), 1);
        else if (out.size && out.data[out.size - 1] != '_')
            bytes_put_text(&out, "_");
    }
    free(folded);
    return bytes_text(&out);
}

bool c_is_identifier(const char *text)
{
    const char *at = text;
    while (isalnum((unsigned char)*at) || *at == '_')
        at++;
    return !*at && at > text && !isdigit((unsigned char)text[0]);
}

char *c_default_prefix(const char *source_path)
{
    char *stem = path_with_extension(path_name(source_path), "");
    char *name = c_name(stem);
    char *prefix = mem_format("%s%s", isalpha((unsigned char)name[0]) ? "" : "KMC_", name);
    free(name);
    free(stem);
    return prefix;
}

CPrefix c_prefix(const char *prefix)
{
    char *macros = mem_format("%s%s", prefix, prefix[strlen(prefix) - 1] == '_' ? "" : "_");
    char *variables = mem_string(macros);
    for (size_t i = 0; macros[i]; i++) {
        macros[i] = (char)toupper((unsigned char)macros[i]);
        variables[i] = (char)tolower((unsigned char)macros[i]);
    }
    return (CPrefix){macros, variables};
}

void c_prefix_free(CPrefix *prefix)
{
    free(prefix->macros);
    free(prefix->variables);
}

void c_put_string(Bytes *out, ByteView text)
{
    bytes_put_text(out, "\"");
    for (size_t i = 0; i < text.size; i++) {
        uint8_t byte = text.data[i];
        uint8_t before = i ? text.data[i - 1] : 0;
        bool makes_comment_mark = (before == '*' && byte == '/') || (before == '/' && byte == '*');
        // Octal, because a hexadecimal escape would swallow the digits after it.
        if (byte < ' ' || byte >= LAST_ASCII || makes_comment_mark)
            bytes_format(out, "\\%03o", byte);
        else if (byte == '"' || byte == '\\' || (byte == '?' && before == '?')) // a trigraph
            bytes_format(out, "\\%c", byte);
        else
            bytes_put(out, byte, 1);
    }
    bytes_put_text(out, "\"");
}

void c_put_banner(Bytes *out, const char *source_path)
{
    bytes_put_text(out, "/* Made by kmcc from ");
    c_put_string(out, view_of_text(path_name(source_path)));
    bytes_put_text(out, ". Do not edit. */\n");
}

void c_put_image_declarations(Bytes *out, const CPrefix *prefix)
{
    bytes_format(out,
                 "#ifdef __cplusplus\nextern \"C\" {\n#endif\n"
                 "extern const unsigned char %simage[];\n"
                 "extern const unsigned long %simage_size;\n"
                 "extern const unsigned %simage_crc;\n"
                 "#ifdef __cplusplus\n}\n#endif\n",
                 prefix->variables, prefix->variables, prefix->variables);
}
