#pragma once

#include "target/target.h"

// Writes project.kmc and its fonts and pictures into `folder`: every kind of object that the
// display stores, in any order, with any of its commands and some bytes that are none.
void random_project_write(const Target *target, uint64_t seed, const char *folder);
