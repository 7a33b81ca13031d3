#include "simulator/engine/hard_copy.h"
#include "simulator/engine/state.h"
#include "support/limits.h"

// Ten times the largest screen.
enum {
    MAX_DECODED_DOTS = 4 * 1000 * 1000,
    WORK_OF_DECODED_DOT = 4,
    WORK_OF_STORED_BYTE = 4,
    WORK_OF_LOOKING = 8
};

void pictures_reset(Display *display)
{
    for (size_t i = 0; i < IMAGING_COUNT; i++)
        display->firmware.pictures.imagings[i] = PLAIN_IMAGING;
}

// Frames may share their data, so the size alone does not tell how much was checked.
void count_g16_check(Display *display, const G16 *g16, size_t size)
{
    uint64_t bytes = g16 ? 0 : MIN_OF(size * G16_MAX_FRAMES, LIMIT_PICTURE_DOTS);
    for (size_t i = 0; g16 && i < g16->frame_count; i++) {
        G16Frame frame = g16_frame(g16, i);
        bytes += frame.rle ? MIN_OF((size_t)frame.width * frame.height, g16->size) : 1;
    }
    spend_work(display, bytes * WORK_OF_STORED_BYTE);
}

static bool read_picture(Display *display, ByteView data, StoredPicture *picture, Error *error)
{
    *picture = (StoredPicture){.is_g16 = display_is(display, ON_TFT), .frame_count = 1};
    if (!picture->is_g16) {
        if (!blh_read(data, blh_order(display->target), &picture->blh, error))
            return false;
        picture->width = picture->blh.width;
        picture->height = picture->blh.height;
        return true;
    }
    bool is_whole = g16_read(data, &picture->g16, error);
    count_g16_check(display, is_whole ? &picture->g16 : NULL, data.size);
    if (!is_whole)
        return false;
    picture->width = picture->g16.width;
    picture->height = picture->g16.height;
    picture->frame_count = (int)picture->g16.frame_count;
    return true;
}

bool picture_open(Display *display, ObjectKind kind, unsigned number, StoredPicture *picture)
{
    ByteView data;
    Error error;
    if (!storage_need(display, kind, number, &data))
        return false;
    OpenPictures *opened = &display->opened_pictures;
    spend_work(display, opened->count * WORK_OF_LOOKING);
    for (size_t i = 0; i < opened->count; i++) {
        if (opened->items[i].source == data.data) {
            *picture = opened->items[i].picture;
            return true;
        }
    }
    if (!read_picture(display, data, picture, &error)) {
        storage_report_damage(display, kind, number, &error);
        return false;
    }
    ARRAY_PUSH(*opened, (OpenPicture){data.data, *picture});
    return true;
}

bool picture_may_be_decoded(Display *display, unsigned width, unsigned height)
{
    uint64_t dots = (uint64_t)width * height;
    if (dots > MAX_DECODED_DOTS)
        report(display, REPORT_NOT_SHOWN, "a picture of %ux%u dots is too large to be simulated",
               width, height);
    else
        spend_work(display, dots * WORK_OF_DECODED_DOT);
    return dots > 0 && dots <= MAX_DECODED_DOTS;
}

bool picture_sprite(Display *display, const StoredPicture *picture, int frame, Sprite *sprite)
{
    G16Frame size = picture->is_g16
                        ? g16_frame(&picture->g16, (size_t)frame)
                        : (G16Frame){.width = picture->blh.width, .height = picture->blh.height};
    if (!picture_may_be_decoded(display, size.width, size.height))
        return false;
    *sprite = (Sprite){.width = size.width, .height = size.height};
    if (picture->is_g16) {
        sprite->values = g16_frame_values(&picture->g16, (size_t)frame);
        sprite->colors = &picture->g16.header.colors;
        return true;
    }
    sprite->values = mem_zeroed((size_t)size.width * size.height, sizeof *sprite->values);
    for (size_t y = 0; y < size.height; y++)
        for (size_t x = 0; x < size.width; x++)
            sprite->values[y * size.width + x] = blh_is_dark(&picture->blh, x, y);
    return true;
}

static Rect place_of(int width, int height, const Imaging *imaging, Point corner)
{
    return rect_turned(corner, width * imaging->zoom_x, height * imaging->zoom_y, imaging->angle);
}

Rect picture_place(const StoredPicture *picture, const Imaging *imaging, Point corner)
{
    return place_of(picture->width, picture->height, imaging, corner);
}

static void draw_sprite(Display *display, const Sprite *sprite, const Imaging *imaging, Brush brush,
                        Point corner)
{
    Rect place = place_of(sprite->width, sprite->height, imaging, corner);
    Stamp stamp = stamp_at(transform_into(place, imaging->angle));
    stamp.zoom_x = imaging->zoom_x;
    stamp.zoom_y = imaging->zoom_y;
    stamp.mirror = imaging->mirror;
    stamp.brush = brush;
    if (imaging->transparency == TRANSPARENT_AS_CORNER)
        stamp.key_value = sprite->values[0];
    else if (imaging->transparency != TRANSPARENT_NOTHING && sprite->colors &&
             sprite->colors->transparent)
        stamp.key_value = sprite->colors->transparent_value;
    // That the background meant is the display's, and not the picture's own, is inferred.
    if (imaging->transparency == TRANSPARENT_TO_BACKGROUND)
        stamp.key_paint = background_paint(display);
    sprite_draw(&display->canvas, sprite, &stamp);
}

void picture_draw(Display *display, const StoredPicture *picture, int frame, const Imaging *imaging,
                  Brush brush, Point corner)
{
    Sprite sprite;
    if (!picture_sprite(display, picture, frame, &sprite))
        return;
    draw_sprite(display, &sprite, imaging, brush, corner);
    sprite_free(&sprite);
}

static Imaging *imaging_of(Display *display, const Call *call)
{
    return &display->firmware.pictures.imagings[call->variant];
}

static void show(Display *display, const Call *call, const StoredPicture *picture)
{
    picture_draw(display, picture, 0, imaging_of(display, call),
                 ink_brush(display, ink_for(display, INK_PICTURES)), call_point(call, 0));
}

static void show_stored(Display *display, const Call *call)
{
    StoredPicture picture;
    if (picture_open(display, OBJECT_PICTURE, (unsigned)call->values[2], &picture))
        show(display, call, &picture);
}

static void show_sent(Display *display, const Call *call)
{
    StoredPicture picture;
    Error error;
    if (read_picture(display, call->rest, &picture, &error))
        show(display, call, &picture);
    else
        report(display, REPORT_MISTAKE, "%s", error.message);
}

static const Cutout *need_clipboard(Display *display)
{
    const Cutout *clipboard = &display->firmware.pictures.clipboard;
    if (!clipboard->dots)
        report(display, REPORT_MISTAKE, "the clipboard is empty");
    return clipboard->dots ? clipboard : NULL;
}

static void show_clipboard(Display *display, const Call *call)
{
    const Cutout *clipboard = need_clipboard(display);
    if (!clipboard)
        return;
    Sprite sprite = {rect_width(clipboard->from), rect_height(clipboard->from), NULL, NULL};
    size_t count = (size_t)sprite.width * (size_t)sprite.height;
    spend_work(display, count * WORK_OF_DECODED_DOT);
    sprite.values = mem_zeroed(count, sizeof *sprite.values);
    for (size_t i = 0; i < count; i++)
        sprite.values[i] = clipboard->dots[i] & LAYER_GRAPHICS;
    draw_sprite(display, &sprite, imaging_of(display, call),
                ink_brush(display, ink_for(display, INK_PICTURES)), call_point(call, 0));
    sprite_free(&sprite);
}

static void save_to_clipboard(Display *display, const Call *call)
{
    Rect rect = call->value_count ? call_rect(display, call, 0) : display->canvas.bounds;
    canvas_cut(&display->canvas, rect, &display->firmware.pictures.clipboard);
}

static void paste_clipboard(Display *display, const Call *call)
{
    const Cutout *clipboard = need_clipboard(display);
    if (clipboard)
        canvas_paste(&display->canvas, clipboard,
                     call->value_count ? call_point(call, 0) : rect_corner(clipboard->from),
                     LAYERS_DRAWN);
}

static void send_hard_copy(Display *display, const Call *call)
{
    Pictures *pictures = &display->firmware.pictures;
    Bytes answer = {0};
    hard_copy_put(&answer, display->target, &display->canvas, call_rect(display, call, 0),
                  pictures->compresses_hard_copy);
    pictures->compresses_hard_copy = false;
    send_bytes(display, bytes_view(&answer));
    bytes_free(&answer);
}

static void compress_hard_copy(Display *display, const Call *call)
{
    display->firmware.pictures.compresses_hard_copy = call->variant;
}

static void set_zoom(Display *display, const Call *call)
{
    imaging_of(display, call)->zoom_x = call->values[0];
    imaging_of(display, call)->zoom_y = call->values[1];
}

static void set_angle(Display *display, const Call *call)
{
    imaging_of(display, call)->angle = call->values[0];
}

static void set_mirror(Display *display, const Call *call)
{
    imaging_of(display, call)->mirror = call->values[0];
}

static void set_transparency(Display *display, const Call *call)
{
    imaging_of(display, call)->transparency = (Transparency)call->values[0];
}

// clang-format off
const Action picture_actions[] = {
    {"UI", ON_EDIP,      IMAGING_PICTURES,   show_stored},
    {"UE", ON_KIT,       IMAGING_PICTURES,   show_stored},
    {"UL", ON_ALL,       IMAGING_PICTURES,   show_sent},
    {"UC", ON_MONO_EDIP, IMAGING_PICTURES,   show_clipboard},
    {"CB", ON_MONO_EDIP, 0,                  save_to_clipboard},
    {"CS", ON_MONO_EDIP, 0,                  save_to_clipboard},
    {"CR", ON_MONO_EDIP, 0,                  paste_clipboard},
    {"CK", ON_MONO_EDIP, 0,                  paste_clipboard},
    {"UH", ON_ALL,       0,                  send_hard_copy},
    {"H",  ON_KIT,       0,                  send_hard_copy},
    {"UR", ON_TFT,       true,               compress_hard_copy},
    {"UZ", ON_EDIP,      IMAGING_PICTURES,   set_zoom},
    {"WZ", ON_TFT,       IMAGING_ANIMATIONS, set_zoom},
    {"UW", ON_EDIP,      IMAGING_PICTURES,   set_angle},
    {"WW", ON_TFT,       IMAGING_ANIMATIONS, set_angle},
    {"UX", ON_TFT,       IMAGING_PICTURES,   set_mirror},
    {"WX", ON_TFT,       IMAGING_ANIMATIONS, set_mirror},
    {"UT", ON_TFT,       IMAGING_PICTURES,   set_transparency},
    {"WT", ON_TFT,       IMAGING_ANIMATIONS, set_transparency},
    {"", 0, 0, NULL},
};
// clang-format on
