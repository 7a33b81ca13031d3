#include "imgconv/sheet.h"

enum { MAX_COLUMNS = 16, GAP = 2 };

bool picture_sheet(const Picture *picture, Bitmap *sheet, Error *error)
{
    size_t count = picture->frames.count;
    uint32_t cell_width = picture_size(picture).width + GAP;
    uint32_t cell_height = picture_size(picture).height + GAP;
    uint64_t width = (uint64_t)MIN_OF(count, MAX_COLUMNS) * cell_width - GAP;
    uint64_t height = (uint64_t)((count + MAX_COLUMNS - 1) / MAX_COLUMNS) * cell_height - GAP;
    if (!bitmap_check_size(width, height, error))
        return false;
    *sheet = bitmap_create((uint32_t)width, (uint32_t)height);
    for (uint32_t i = 0; i < count; i++)
        bitmap_draw(sheet, &picture->frames.items[i].bitmap, i % MAX_COLUMNS * cell_width,
                    i / MAX_COLUMNS * cell_height);
    return true;
}
