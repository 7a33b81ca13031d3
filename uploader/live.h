// Talks to a running display without writing its memory. On an eDIP, call identity_ask() first: it
// makes sure that the display is between commands. A KIT160-6 is served without packets.
#pragma once

#include "imgconv/bitmap.h"
#include "uploader/answers.h"

// Stops at LINK_UNSURE, because most commands must not run twice.
LinkStatus live_send(Link *link, const Target *target, ByteView commands);
// Appends what is in an eDIP's send buffer now.
LinkStatus live_take_waiting(Link *link, Bytes *received);

// Hands over answers as they come, until the display has run all that it got and `wait_ms` more
// have passed. An answer that has begun is waited for.
LinkStatus live_listen(Link *link, const Target *target, unsigned wait_ms, AnswerHandler *handle,
                       void *context);

// Asks for the version ('V') or the project's name ('J'). Empty if the display does not answer.
LinkStatus live_ask_text(Link *link, const Target *target, uint8_t letter, Bytes *text);

// The whole screen. With LINK_OK and no dots in `*screen`, `error` says what came instead.
LinkStatus live_hard_copy(Link *link, const Target *target, Bitmap *screen, Error *error);
