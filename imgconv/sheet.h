#pragma once

#include "imgconv/picture.h"

// All frames side by side in equal cells, by rows from the top left. The gaps are transparent.
bool picture_sheet(const Picture *picture, Bitmap *sheet, Error *error);
