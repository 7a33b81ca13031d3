#pragma once

// The answer to "how long is the picture that starts here?" while its bytes are still arriving.
typedef enum {
    MEASURE_COMPLETE,   // the size is exact, and that many bytes are there
    MEASURE_INCOMPLETE, // at least that many bytes are needed: ask again when they have come
    MEASURE_INVALID,
} Measure;
