#include "cli/help.h"

#include <stdio.h>
#include <string.h>

enum { WIDTH = 80, HELP_COLUMN = 28 };

// Continues a line that stands at `indent`.
static void print_wrapped(const char *text, int indent)
{
    for (int column = indent; *text;) {
        int length = (int)strcspn(text, " \n");
        if (column > indent && column + 1 + length > WIDTH)
            column = printf("\n%*s", indent, "") - 1;
        column += printf("%s%.*s", column > indent ? " " : "", length, text);
        text += length;
        if (*text == '\n')
            column = printf("\n%*s", indent, "") - 1;
        text += *text != '\0';
    }
    putchar('\n');
}

static void print_option(const Option *option)
{
    int column =
        printf("  %s%s%s%s%s", option->alias ? option->alias : "", option->alias ? ", " : "",
               option->name, option->value ? " " : "", option->value ? option->value : "");
    if (column + 2 > HELP_COLUMN)
        printf("\n%*s", HELP_COLUMN, "");
    else
        printf("%*s", HELP_COLUMN - column, "");
    print_wrapped(option->help, HELP_COLUMN);
}

void print_help(const Subcommand *subcommand)
{
    printf("Usage: kmcc %s %s\n\n", subcommand->name, subcommand->usage);
    print_wrapped(subcommand->description, 0);
    printf("\nOptions:\n");
    const Option *option = NULL;
    for (size_t i = 0; (option = subcommand_option(subcommand, i)); i++)
        print_option(option);
    print_option(&(Option){"--help", "-h", NULL, "show this help"});
    printf("\nExample:\n");
    for (const char *line = subcommand->example; *line;) {
        int length = (int)strcspn(line, "\n");
        printf("  %.*s\n", length, line);
        line += length + (line[length] != '\0');
    }
}

void print_overview(void)
{
    printf("Usage: kmcc [build] SRC.kmc [options]\n"
           "       kmcc SUBCOMMAND [options]\n"
           "       kmcc --version\n\n"
           "A toolchain for Electronic Assembly's eDIP and KIT displays.\n\n"
           "Subcommands:\n");
    for (const Subcommand *const *subcommand = subcommands; *subcommand; subcommand++)
        printf("  %-12s%s\n", (*subcommand)->name, (*subcommand)->summary);
    printf("\nExample:\n"
           "  kmcc panel.kmc\n\n"
           "'kmcc SUBCOMMAND --help' gives a subcommand's options and an example.\n"
           "Exit status: 0 done, 1 bad input or a failed transfer, 2 wrong usage.\n");
}
