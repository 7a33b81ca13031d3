// Finds what a misspelt word probably meant. Offer every known word, then read `best`.
#pragma once

#include <stddef.h>

typedef struct {
    const char *word;
    const char *best; // NULL while nothing is close enough
    size_t distance;
} Suggestion;

// Letter case is ignored. Of equally close candidates the first wins.
void suggest_offer(Suggestion *suggestion, const char *candidate);
