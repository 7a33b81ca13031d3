// describe_kmcc {man|bash|zsh} FILE. A program of its own, so that kmcc carries none of this.
#include <stdio.h>
#include <string.h>

#include "cli/messages.h"
#include "packaging/generate/describe.h"
#include "support/files.h"

static const struct {
    const char *name;
    void (*write)(Bytes *out);
} writers[] = {
    {"man", write_man_page},
    {"bash", write_bash_completion},
    {"zsh", write_zsh_completion},
};

int main(int count, char **words)
{
    for (size_t i = 0; count == 3 && i < COUNT_OF(writers); i++) {
        if (strcmp(words[1], writers[i].name) != 0)
            continue;
        Bytes text = {0};
        Error error;
        writers[i].write(&text);
        bool ok = file_write(words[2], bytes_view(&text), &error);
        bytes_free(&text);
        return ok ? STATUS_DONE : print_failure(words[2], &error);
    }
    fputs("usage: describe_kmcc {man|bash|zsh} FILE\n", stderr);
    return STATUS_USAGE;
}
