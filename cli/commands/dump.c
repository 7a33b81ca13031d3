// kmcc dump: what an image holds.
#include "cli/listed_image.h"

static int run(const Arguments *arguments)
{
    return print_listing(arguments, arguments->operands.items[0],
                         option_given(arguments, "--json") ? listing_write_json : listing_write);
}

static const Option options[] = {
    {"--json", NULL, NULL, "print JSON, for scripts"},
    {0},
};

const Subcommand dump_subcommand = {
    .name = "dump",
    .summary = "list what an image holds",
    .usage = "IMAGE [--json] [--layout FILE]",
    .description =
        "Lists an .eep or .df file's display, title, CRCs and memory use, every object with its "
        "number, page, address and size, and the macros as KMC text.\n\n"
        "Of a cut-off or altered image it shows what can be read, and exits with status 1.",
    .example = "kmcc dump panel.eep\nkmcc dump panel.df --json",
    .options = {options, layout_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
