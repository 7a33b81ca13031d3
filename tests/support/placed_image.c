#include "tests/support/placed_image.h"

#include <string.h>

#include "tests/support/testing.h"

Image placed_image(const char *display, const Layout *layout, const char *title,
                   const ObjectData *objects, size_t count)
{
    Image image = {.target = target_named(display), .title_size = strlen(title)};
    image.layout = layout ? *layout : *image.target->layout;
    memcpy(image.title, title, image.title_size);
    Overflow overflow;
    assert_true(image_place(&image, objects, count, &overflow));
    image_write_file(&image);
    return image;
}

void reseal_image(Image *image)
{
    size_t address = image->layout.form == FORM_EEPROM ? image->memory.size - 2 : 0;
    store_le(image->memory.data + address, image_memory_crc(image), 2);
    image_write_file(image);
}
