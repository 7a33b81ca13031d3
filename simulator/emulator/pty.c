// The host's side is not kept open here, so that the kernel tells when the last host has left.
#include "simulator/emulator/pty.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "uploader/transport/transport.h"

enum {
    NAME_SIZE = 64,
    LONGEST_LINE = 4096,
    ABSENT_HOST_POLL_MS = 5, // poll() cannot wait for a host to come
};

struct Pty {
    int master, control; // -1: none
    char name[NAME_SIZE];
    const char *link_path, *made_fifo;
    bool has_written; // since the host's input was last emptied
    Bytes lines;
    size_t line_size; // of the one handed out last, with its end
};

static bool fail_with_cause(const char *action, Error *error)
{
    return FAIL(error, "cannot %s: %s", action, strerror(errno));
}

// Answers that a host left unread must not reach the next one.
static void empty_host_input(Pty *pty)
{
    int host = open(pty->name, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (host >= 0) {
        tcflush(host, TCIFLUSH);
        close(host);
    }
    pty->has_written = false;
}

static bool open_master(Pty *pty, Error *error)
{
    struct termios mode;
    pty->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (pty->master < 0 || grantpt(pty->master) != 0 || unlockpt(pty->master) != 0 ||
        ptsname_r(pty->master, pty->name, NAME_SIZE) != 0 || tcgetattr(pty->master, &mode) != 0)
        return fail_with_cause("make a pseudo-terminal", error);
    // Raw from the start, for hosts that set no mode: an echo would feed answers back to us.
    cfmakeraw(&mode);
    tcsetattr(pty->master, TCSANOW, &mode);
    // Only a terminal that has been open once reports that no host is there.
    empty_host_input(pty);
    return true;
}

// "" if `path` is no link, or its target is too long to be a terminal.
static const char *link_target(const char *path, char target[NAME_SIZE])
{
    ssize_t size = readlink(path, target, NAME_SIZE);
    target[size < 0 || size == NAME_SIZE ? 0 : size] = '\0';
    return target;
}

// Only what an earlier run may have left is replaced.
static bool make_link(Pty *pty, const char *path, Error *error)
{
    static const char terminals[] = "/dev/pts/";
    char target[NAME_SIZE];
    if (strncmp(link_target(path, target), terminals, strlen(terminals)) == 0)
        unlink(path);
    if (symlink(pty->name, path) == 0) {
        pty->link_path = path;
        return true;
    }
    return errno == EEXIST ? FAIL(error, "this exists, and is not a link to a pseudo-terminal; "
                                         "choose another path for --link")
                           : fail_with_cause("make the link", error);
}

static bool open_control(Pty *pty, const char *path, Error *error)
{
    struct stat status;
    if (mkfifo(path, 0666) == 0)
        pty->made_fifo = path;
    else if (errno != EEXIST)
        return fail_with_cause("make the FIFO", error);
    if (stat(path, &status) != 0 || !S_ISFIFO(status.st_mode))
        return FAIL(error, "this is not a FIFO; give a file of controls as the standard input");
    // Open for writing too, so that it never reads as ended when a writer leaves.
    pty->control = open(path, O_RDWR | O_NONBLOCK | O_CLOEXEC);
    return pty->control >= 0 || fail_with_cause("open the FIFO", error);
}

Pty *pty_open(const char *link_path, const char *control_path, const char **culprit, Error *error)
{
    Pty *pty = mem_zeroed(1, sizeof *pty);
    pty->master = -1;
    pty->control = control_path ? -1 : fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
    *culprit = control_path;
    if (!control_path || open_control(pty, control_path, error)) {
        *culprit = link_path;
        if (open_master(pty, error) && make_link(pty, link_path, error))
            return pty;
    }
    pty_close(pty);
    return NULL;
}

void pty_close(Pty *pty)
{
    char target[NAME_SIZE];
    if (pty->link_path && strcmp(link_target(pty->link_path, target), pty->name) == 0)
        unlink(pty->link_path);
    if (pty->made_fifo)
        unlink(pty->made_fifo);
    if (pty->master >= 0)
        close(pty->master);
    if (pty->control >= 0)
        close(pty->control);
    bytes_free(&pty->lines);
    free(pty);
}

static int events_now(int file)
{
    struct pollfd request = {.fd = file, .events = POLLIN};
    return poll(&request, 1, 0) > 0 ? request.revents : 0;
}

// A job in the background would be stopped for reading the shell's terminal.
static int readable_control(const Pty *pty)
{
    pid_t foreground = pty->control >= 0 ? tcgetpgrp(pty->control) : -1;
    return foreground > 0 && foreground != getpgrp() ? -1 : pty->control;
}

void pty_wait(Pty *pty, bool to_read, bool to_write, unsigned timeout_ms)
{
    int events = events_now(pty->master);
    bool is_deserted = (events & POLLHUP) && !(to_read && (events & POLLIN));
    if ((events & POLLHUP) && pty->has_written)
        empty_host_input(pty);
    struct pollfd requests[] = {
        {.fd = is_deserted ? -1 : pty->master,
         .events = (short)((to_read ? POLLIN : 0) | (to_write ? POLLOUT : 0))},
        {.fd = readable_control(pty), .events = POLLIN},
    };
    poll(requests, COUNT_OF(requests),
         (int)(is_deserted ? MIN_OF(timeout_ms, ABSENT_HOST_POLL_MS) : timeout_ms));
}

size_t pty_read(Pty *pty, uint8_t *bytes, size_t capacity)
{
    ssize_t count = read(pty->master, bytes, capacity);
    return count > 0 ? (size_t)count : 0;
}

size_t pty_write(Pty *pty, ByteView bytes)
{
    if (bytes.size == 0 || (events_now(pty->master) & POLLHUP))
        return bytes.size;
    pty->has_written = true;
    ssize_t count = write(pty->master, bytes.data, bytes.size);
    return count > 0 ? (size_t)count : 0;
}

uint32_t pty_rate(const Pty *pty)
{
    struct termios mode;
    return tcgetattr(pty->master, &mode) == 0 ? serial_rate_of_speed(cfgetospeed(&mode)) : 0;
}

static void read_controls(Pty *pty)
{
    int file = readable_control(pty);
    if (file < 0 || !events_now(file))
        return;
    uint8_t bytes[LONGEST_LINE];
    ssize_t count = read(file, bytes, sizeof bytes);
    if (count > 0) {
        bytes_append(&pty->lines, bytes, (size_t)count);
    } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
        close(file);
        pty->control = -1;
    }
}

const char *pty_control_line(Pty *pty)
{
    Bytes *lines = &pty->lines;
    char *text = bytes_text(lines);
    lines->size -= pty->line_size;
    memmove(text, text + pty->line_size, lines->size);
    pty->line_size = 0;
    if (!memchr(text, '\n', lines->size))
        read_controls(pty);
    text = bytes_text(lines);
    char *end = memchr(text, '\n', lines->size);
    if (end) {
        *end = '\0';
        pty->line_size = (size_t)(end - text) + 1;
    } else if (pty->control < 0 || lines->size > LONGEST_LINE) {
        pty->line_size = lines->size;
    }
    return pty->line_size ? text : NULL;
}
