// The emulator's ends in the operating system: a pseudo-terminal that hosts open, and the standard
// input or a FIFO for its controls.
#pragma once

#include "support/bytes.h"
#include "support/error.h"

typedef struct Pty Pty;

// `control_path` is made as a FIFO if it is missing; NULL takes the standard input. Both paths
// must outlive the terminal. NULL after a failure, with `*culprit` the path at fault.
Pty *pty_open(const char *link_path, const char *control_path, const char **culprit, Error *error);
// Removes the link, and the FIFO if it made it.
void pty_close(Pty *pty);

// Returns when there is something to read, or room to write, or after the time.
void pty_wait(Pty *pty, bool to_read, bool to_write, unsigned timeout_ms);
// Neither waits. While no host has the link open, what is written is lost, as on a cable.
size_t pty_read(Pty *pty, uint8_t *bytes, size_t capacity);
size_t pty_write(Pty *pty, ByteView bytes);
// The baud rate that the host has set, or 0 if no display offers it.
uint32_t pty_rate(const Pty *pty);

// The next whole control line, valid until the next call, or NULL. Does not wait.
const char *pty_control_line(Pty *pty);
