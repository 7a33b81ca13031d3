// RS-232, RS-485 and USB adapters through termios: 8 data bits, no parity, 1 stop bit.
#include <errno.h>
#include <linux/major.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include "uploader/system.h"
#include "uploader/transport/transport.h"

enum {
    BITS_PER_BYTE = 10,
    SLICE_MS = 100,          // how often a wait for the handshake looks for Ctrl-C
    LONGEST_STALL_MS = 30000 // outlasts the longest #X
};

typedef struct {
    struct termios found;
    uint64_t sent_by; // when the last byte that was written will have left
    uint8_t input[512];
    size_t next, count;
} Serial;

static const struct {
    uint32_t rate;
    speed_t speed;
} rates[] = {{1200, B1200},   {2400, B2400},   {4800, B4800},     {9600, B9600},    {19200, B19200},
             {38400, B38400}, {57600, B57600}, {115200, B115200}, {230400, B230400}};

uint32_t serial_rate(size_t index)
{
    return index < COUNT_OF(rates) ? rates[index].rate : 0;
}

uint32_t serial_rate_of_speed(unsigned speed)
{
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        if (rates[i].speed == speed)
            return rates[i].rate;
    }
    return 0;
}

static bool is_pseudo_terminal(int file)
{
    struct stat status;
    return fstat(file, &status) == 0 && major(status.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(status.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

static bool take_over(Transport *transport, Error *error)
{
    struct termios found;
    if (tcgetattr(transport->file, &found) != 0)
        return FAIL(error, "this is not a serial port; 'kmcc ports' lists them");
    Serial *serial = transport->state = mem_zeroed(1, sizeof *serial);
    serial->found = found;
    // Also keeps out programs that ignore flock(). On a pseudo-terminal it would outlive a
    // process that is killed, and lock out the next run.
    if (!is_pseudo_terminal(transport->file))
        ioctl(transport->file, TIOCEXCL);
    return true;
}

static bool serial_configure(Transport *transport, Error *error)
{
    if (!transport->state && !take_over(transport, error))
        return false;
    Serial *serial = transport->state;
    uint32_t rate = transport->settings.rate;
    struct termios mode = serial->found;
    mode.c_iflag = mode.c_oflag = mode.c_lflag = 0;
    mode.c_cflag = CS8 | CREAD | CLOCAL | (serial->found.c_cflag & HUPCL) |
                   (transport->settings.handshake ? CRTSCTS : 0);
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        if (rates[i].rate == rate)
            cfsetspeed(&mode, rates[i].speed);
    }
    // tcsetattr() succeeds if any part of the request does, so the rate is read back.
    if (serial_rate_of_speed(cfgetospeed(&mode)) != rate ||
        tcsetattr(transport->file, TCSANOW, &mode) != 0 || tcgetattr(transport->file, &mode) != 0 ||
        serial_rate_of_speed(cfgetospeed(&mode)) != rate)
        return FAIL(error, "the port cannot be set to %u baud", rate);
    tcflush(transport->file, TCIFLUSH);
    serial->next = serial->count = 0;
    return true;
}

static bool fail_gone(Error *error)
{
    return FAIL(error, "the port is gone; check the cable, and run the command again");
}

static int unsent_bytes(const Transport *transport)
{
    int count = 0;
    return ioctl(transport->file, TIOCOUTQ, &count) == 0 ? count : 0;
}

static bool may_wait_on(uint64_t since, Error *error)
{
    if (system_is_asked_to_end())
        return FAIL(error, "interrupted");
    if (system_milliseconds() - since > LONGEST_STALL_MS)
        return FAIL(error, "the port takes no more bytes; with a KIT160-6, check that its RTS line "
                           "reaches the port's CTS");
    return true;
}

// Under a handshake nothing else tells when the bytes have left.
static bool wait_until_sent(const Transport *transport, Error *error)
{
    uint64_t since = system_milliseconds();
    for (int left = unsent_bytes(transport); left > 0;) {
        if (!may_wait_on(since, error))
            return false;
        system_sleep(1);
        int now_left = unsent_bytes(transport);
        if (now_left < left)
            since = system_milliseconds();
        left = now_left;
    }
    return true;
}

static bool serial_send(Transport *transport, ByteView bytes, Error *error)
{
    Serial *serial = transport->state;
    uint64_t since = system_milliseconds();
    serial->sent_by = since + bytes.size * BITS_PER_BYTE * 1000 / transport->settings.rate;
    while (bytes.size > 0) {
        ssize_t count = write(transport->file, bytes.data, bytes.size);
        if (count > 0) {
            bytes = view_from(bytes, (size_t)count);
            since = system_milliseconds();
            continue;
        }
        if (count < 0 && errno != EAGAIN && errno != EINTR)
            return fail_gone(error);
        if (!may_wait_on(since, error))
            return false;
        poll(&(struct pollfd){.fd = transport->file, .events = POLLOUT}, 1, SLICE_MS);
    }
    if (!transport->settings.handshake)
        return true;
    serial->sent_by = 0;
    return wait_until_sent(transport, error);
}

// The time-out starts when the last byte has left, which at 1200 baud is half a second after the
// write. tcdrain() would tell exactly, but costs a USB adapter milliseconds for every packet.
static int serial_receive(Transport *transport, unsigned timeout_ms, Error *error)
{
    Serial *serial = transport->state;
    uint64_t now = serial->next < serial->count ? 0 : system_milliseconds();
    uint64_t deadline = MAX_OF(now, serial->sent_by) + timeout_ms;
    while (serial->next == serial->count) {
        struct pollfd port = {.fd = transport->file, .events = POLLIN};
        int ready = poll(&port, 1, (int)(deadline - MIN_OF(now, deadline)));
        if (ready == 0)
            return RECEIVED_NOTHING;
        ssize_t count = ready > 0 ? read(port.fd, serial->input, sizeof serial->input) : -1;
        if (count > 0) {
            serial->next = serial->sent_by = 0;
            serial->count = (size_t)count;
        } else if (count == 0 || (port.revents & POLLHUP) || (errno != EAGAIN && errno != EINTR)) {
            (void)fail_gone(error);
            return RECEIVED_ERROR;
        }
        now = system_milliseconds();
    }
    return serial->input[serial->next++];
}

static void serial_restore(Transport *transport)
{
    const Serial *serial = transport->state;
    // close() would wait for bytes that a handshake holds back.
    if (unsent_bytes(transport) > 0)
        tcflush(transport->file, TCOFLUSH);
    tcsetattr(transport->file, TCSANOW, &serial->found);
    ioctl(transport->file, TIOCNXCL);
}

const TransportKind serial_transport = {
    .name = "serial",
    .configure = serial_configure,
    .send = serial_send,
    .receive = serial_receive,
    .restore = serial_restore,
};
