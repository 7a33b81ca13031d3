// Makes a picture fit: RemoveBorder and MaxSize.
#pragma once

#include "imgconv/convert/conversion.h"

// Whether a picture of this size is shrunk.
bool is_too_large(const ResourceRequest *request, uint32_t width, uint32_t height);
// Cuts and shrinks the frames as the options say. May set `warning`, to be freed.
// `threshold` is the least alpha that counts as opaque; `alone` says that the object has no other
// image, which alone allows cutting.
bool fit_picture(const ResourceRequest *request, Picture *picture, uint8_t threshold, bool alone,
                 char **warning, Error *error);
