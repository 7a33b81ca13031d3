// kmcc screenshot
#include "cli/connect.h"
#include "cli/load.h"
#include "cli/messages.h"
#include "imgconv/export.h"
#include "support/files.h"
#include "support/paths.h"
#include "uploader/live.h"

static int fetch_screen(Session *session, Bitmap *screen)
{
    Error error;
    int status = session_open(session);
    if (status == STATUS_DONE)
        status = session_identify(session);
    if (status == STATUS_DONE)
        status = session_check(
            session, live_hard_copy(&session->connection.link, session->target, screen, &error));
    return status != STATUS_DONE || screen->dots ? status : print_failure(session->port, &error);
}

static int run_screenshot(const Arguments *arguments)
{
    const Target *target;
    const char *output = option_value(arguments, "--output");
    if (!option_target(arguments, &target))
        return STATUS_USAGE;
    if (!output || (!path_has_extension(output, ".png") && file_kind(output) != FILE_SPECIAL))
        return usage_error(arguments, "name the picture to write with -o OUT.png");
    Session session = {0};
    Bitmap screen = {0};
    int status = session_choose_port(&session, arguments, NULL, target);
    if (status == STATUS_DONE && file_is_same(output, session.port))
        status = usage_error(arguments, "-o names the port");
    if (status == STATUS_DONE)
        status = fetch_screen(&session, &screen);
    session_close(&session);
    if (status == STATUS_DONE) {
        Bytes file = {0};
        Error error;
        png_write(&screen, &file);
        if (!file_write(output, bytes_view(&file), &error))
            status = print_failure(output, &error);
        bytes_free(&file);
    }
    bitmap_free(&screen);
    return status;
}

static const Option options[] = {
    {"--output", "-o", "FILE", "the PNG to write"},
    {"--target", NULL, "NAME", "the model; needed only for the KIT160-6, which cannot be asked"},
    {0},
};

const Subcommand screenshot_subcommand = {
    .name = "screenshot",
    .summary = "save what a display shows as PNG",
    .usage = "-P PORT [-b BAUD] [--address N] -o OUT.png",
    .description = "Asks for a hard copy of the whole screen. A TFT sends two bytes for each dot, "
                   "so an eDIPTFT43-A needs half a minute at 115200 baud.",
    .example = "kmcc screenshot -P /dev/ttyUSB0 -o screen.png",
    .options = {options, port_options},
    .run = run_screenshot,
};
