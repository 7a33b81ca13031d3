#include "simulator/drawing/mono_shapes.h"

#include <string.h>

enum { TOP_LEFT, TOP_RIGHT, BOTTOM_LEFT, BOTTOM_RIGHT, CORNER_COUNT };

// A rectangle with rounded corners. Each digit of a corner is the number of dots that one row
// lacks, from the outermost row inwards.
typedef struct {
    uint8_t inset_top_left, inset_bottom_right;
    char corners[CORNER_COUNT][8];
} Shape;

typedef struct {
    Shape whole, inside, filling;
} Frame;

// clang-format off
#define SHAPE(top_left, bottom_right, corner) {top_left, bottom_right, {corner, corner, corner, corner}}
#define SQUARE SHAPE(0, 0, "")
#define ROUNDED SHAPE(0, 0, "21")
#define ROUND SHAPE(0, 0, "7543211")

// Three outlines, each thin, thick and with a shadow.
static const Frame frames[] = {
    {SQUARE,  SQUARE,                SQUARE},
    {SQUARE,  SHAPE(1, 1, ""),       SHAPE(2, 2, "")},
    {SQUARE,  SHAPE(2, 2, ""),       SHAPE(3, 3, "")},
    {SQUARE,  SHAPE(1, 2, ""),       SHAPE(2, 3, "")},
    {ROUNDED, SHAPE(1, 1, "1"),      SHAPE(2, 2, "1")},
    {ROUNDED, SHAPE(2, 2, "1"),      SHAPE(3, 3, "1")},
    {ROUNDED, SHAPE(1, 2, "1"),      SHAPE(2, 3, "1")},
    {ROUND,   SHAPE(1, 1, "643211"), SHAPE(2, 2, "643211")},
    {ROUND,   SHAPE(2, 2, "53211"),  SHAPE(3, 3, "53211")},
    {ROUND,   {1, 2, {"643211", "543211", "64321", "643211"}},
              {2, 3, {"53211", "43211", "5321", "53211"}}},
};
// clang-format on

static int lacking(const char *corner, int row)
{
    return row < (int)strlen(corner) ? corner[row] - '0' : 0;
}

static Rect shape_row(const Shape *shape, Rect rect, int y)
{
    int from_top = y - rect.top - shape->inset_top_left;
    int from_bottom = rect.bottom - shape->inset_bottom_right - y;
    if (from_top < 0 || from_bottom < 0)
        return EMPTY_RECT;
    int left = MAX_OF(lacking(shape->corners[TOP_LEFT], from_top),
                      lacking(shape->corners[BOTTOM_LEFT], from_bottom));
    int right = MAX_OF(lacking(shape->corners[TOP_RIGHT], from_top),
                       lacking(shape->corners[BOTTOM_RIGHT], from_bottom));
    return (Rect){rect.left + shape->inset_top_left + left, y,
                  rect.right - shape->inset_bottom_right - right, y};
}

void frame_paint(Canvas *canvas, Rect rect, int frame, FramePart part, const Texture *texture)
{
    const Frame *form = &frames[frame <= FRAME_COUNT ? (frame + 1) / 2 : 1];
    const Shape *shape = part == FRAME_INSIDE    ? &form->inside
                         : part == FRAME_FILLING ? &form->filling
                                                 : &form->whole;
    for (int y = rect.top; y <= rect.bottom; y++) {
        Rect row = shape_row(shape, rect, y);
        Rect hole = part == FRAME_EDGE ? shape_row(&form->inside, rect, y) : EMPTY_RECT;
        if (rect_is_empty(hole)) {
            canvas_fill_texture(canvas, row, texture);
            continue;
        }
        canvas_fill_texture(canvas, (Rect){row.left, y, hole.left - 1, y}, texture);
        canvas_fill_texture(canvas, (Rect){hole.right + 1, y, row.right, y}, texture);
    }
}

void frame_paint_solid(Canvas *canvas, Rect rect, int frame, FramePart part, Paint paint)
{
    Texture texture = texture_solid(paint);
    frame_paint(canvas, rect, frame, part, &texture);
}

void frame_draw(Canvas *canvas, Rect rect, int frame)
{
    frame_paint_solid(canvas, rect, frame, FRAME_EDGE, PAINT_SET);
    if (frame > 0 && frame % 2 == 0)
        frame_paint_solid(canvas, rect, frame, FRAME_FILLING, PAINT_SET);
}

// One or two dots in each row, in no visible order.
static bool is_sand(int x, int y)
{
    static const uint8_t first[TEXTURE_SIDE] = {6, 1, 0, 5, 7, 4, 6, 0};
    static const uint8_t distance[TEXTURE_SIDE] = {0, 4, 3, 0, 3, 0, 3, 3};
    return x == first[y] || x == (first[y] + distance[y]) % TEXTURE_SIDE;
}

static bool pattern_has_dot(int pattern, int x, int y)
{
    // clang-format off
    switch (pattern) {
    case 0:  return false;
    case 2:  return y % 2 == 1 && x % 4 == y % 4;          // 12 % grey
    case 3:  return y % 2 == 1 && x % 2 == 1;              // 25 %
    case 4:  return (x + y) % 2 == 0;                      // 50 %
    case 5:  return y % 2 == 1 || x % 2 == 0;              // 75 %
    case 6:  return y % 2 == 1 || x % 4 != (y + 3) % 4;    // 88 %
    case 7:  return is_sand(x, y);
    case 8:  return (x + y) % 4 == 2;                      // rising lines
    case 9:  return x % 4 == (y + 1) % 4;                  // falling lines
    case 10: return x % 4 == y / 2;                        // steeply falling
    case 11: return (x + y / 2) % 4 == 0;                  // steeply rising
    case 12: return (x + 2) % 8 == y || (x + y) % 8 == 1;  // a diagonal grid
    case 13: return (x / 2 + y / 2) % 2 == 0;              // small squares
    case 14: return (x / 4 + y / 4) % 2 == 0;              // large squares
    case 15: return abs(x - 4) + abs(y - 4) >= 4;          // diamonds
    default: return true;
    }
    // clang-format on
}

Texture mono_pattern(int pattern, Brush brush)
{
    Texture texture;
    for (int y = 0; y < TEXTURE_SIDE; y++)
        for (int x = 0; x < TEXTURE_SIDE; x++)
            texture.dots[y][x] = pattern_has_dot(pattern, x, y) ? brush.fore : brush.back;
    return texture;
}

// Its data sheet names 2, 3 and 7: 25 %, 50 % and a cross. The others are inferred.
int mono_pattern_of_kit(int pattern)
{
    static const uint8_t same_look[] = {0, 1, 3, 4, 5, 8, 9, 12};
    return same_look[pattern];
}
