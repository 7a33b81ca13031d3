// Writes GIF with giflib. Each frame has its own palette, and replaces the one before it.
#include <gif_lib.h>

#include "imgconv/gif_export.h"
#include "imgconv/palette.h"

enum { HUNDREDTHS_IN_A_TENTH = 10, CONTROL_BLOCK_SIZE = 4, COLOR_RESOLUTION = 8 };

static int write_bytes(GifFileType *gif, const GifByteType *data, int size)
{
    bytes_append(gif->UserData, data, (size_t)size);
    return size;
}

static bool put_endless_loop(GifFileType *gif)
{
    static const char application[] = "NETSCAPE2.0";
    static const uint8_t forever[] = {1, 0, 0};
    return EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(gif, sizeof application - 1, application) &&
           EGifPutExtensionBlock(gif, sizeof forever, forever) && EGifPutExtensionTrailer(gif);
}

// `map_size` is the least, since a file of two colours is read as one of one bit.
static bool put_frame(GifFileType *gif, const Bitmap *bitmap, int delay, int map_size)
{
    Palette palette = {0};
    if (!palette_collect(&palette, bitmap))
        return false;
    GifColorType colors[MAX_COLORS] = {0};
    GraphicsControlBlock control = {.DisposalMode = DISPOSE_BACKGROUND,
                                    .DelayTime = delay * HUNDREDTHS_IN_A_TENTH,
                                    .TransparentColor = NO_TRANSPARENT_COLOR};
    for (int i = 0; i < palette.count; i++) {
        colors[i] = (GifColorType){palette.colors[i].r, palette.colors[i].g, palette.colors[i].b};
        control.TransparentColor = palette.colors[i].a ? control.TransparentColor : i;
    }
    while (map_size < palette.count)
        map_size *= 2;
    ColorMapObject map = {map_size, GifBitSize(map_size), false, colors};
    GifByteType block[CONTROL_BLOCK_SIZE];
    int width = (int)bitmap->width;
    bool ok = EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE,
                               (int)EGifGCBToExtension(&control, block), block) &&
              EGifPutImageDesc(gif, 0, 0, width, (int)bitmap->height, false, &map);
    GifPixelType *line = mem_zeroed(bitmap->width, 1);
    for (size_t y = 0; ok && y < bitmap->height; y++) {
        for (size_t x = 0; x < bitmap->width; x++)
            line[x] = (GifPixelType)palette_index(&palette, *bitmap_at(bitmap, x, y));
        ok = EGifPutLine(gif, line, width);
    }
    free(line);
    return ok;
}

bool gif_write(const G16 *animation, Bytes *file)
{
    int cause;
    GifFileType *gif = EGifOpen(file, write_bytes, &cause);
    if (!gif)
        return false;
    EGifSetGifVersion(gif, true);
    bool ok =
        EGifPutScreenDesc(gif, animation->width, animation->height, COLOR_RESOLUTION, 0, NULL) &&
        put_endless_loop(gif);
    for (size_t i = 0; ok && i < animation->frame_count; i++) {
        Bitmap bitmap = g16_frame_bitmap(animation, i);
        ok = bitmap.width == animation->width && bitmap.height == animation->height &&
             put_frame(gif, &bitmap, g16_frame(animation, i).delay,
                       animation->header.colors.depth == 1 ? 2 : 4);
        bitmap_free(&bitmap);
    }
    return EGifCloseFile(gif, &cause) && ok;
}
