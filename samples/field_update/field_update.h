// Updates a display from the product's own microcontroller, with no PC. It needs no heap and no C
// library: only this file's .c and those of uploader/core/. It has not met hardware.
#pragma once

#include "uploader/core/stream.h"

typedef enum {
    FIELD_UPDATE_VERIFIED,
    FIELD_UPDATE_NOT_NEEDED, // the display already reports the image's CRC and size
    // Nothing was written:
    FIELD_UPDATE_DAMAGED_IMAGE,
    FIELD_UPDATE_OTHER_DISPLAY, // another screen size, too little memory, or no CRC to verify by
    // Call it again:
    FIELD_UPDATE_NO_CONTACT,
    FIELD_UPDATE_NOT_VERIFIED, // is the display write-protected?
} FieldUpdateResult;

// `link` has your send, receive and delay. `image` reads the array that `kmcc --c-array` wrote for
// a display of `width` by `height` dots. One in 65,536 images of its size has its CRC, so pass
// `always` when you know that the image is new.
FieldUpdateResult field_update(Link *link, const Stream *image, uint16_t width, uint16_t height,
                               bool always);
