// The same update from a POSIX host, to try it against `kmcc emulate`: update PORT WIDTH HEIGHT
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "field_update.h"

extern const unsigned char screens_image[];
extern const unsigned long screens_image_size;

static bool port_send(void *context, const uint8_t *bytes, uint16_t size)
{
    return write(*(int *)context, bytes, size) == size;
}

static int port_receive(void *context, uint16_t timeout_ms)
{
    struct pollfd port = {.fd = *(int *)context, .events = POLLIN};
    uint8_t byte;
    if (poll(&port, 1, timeout_ms) == 0)
        return RECEIVED_NOTHING;
    return read(port.fd, &byte, 1) == 1 ? byte : RECEIVED_ERROR;
}

static void delay(void *context, uint16_t milliseconds)
{
    (void)context;
    poll(NULL, 0, milliseconds);
}

static uint8_t read_array(void *context, uint32_t offset)
{
    (void)context;
    return screens_image[offset];
}

int main(int count, char **words)
{
    static const char *const results[] = {
        [FIELD_UPDATE_VERIFIED] = "verified",
        [FIELD_UPDATE_NOT_NEEDED] = "not needed",
        [FIELD_UPDATE_DAMAGED_IMAGE] = "damaged image",
        [FIELD_UPDATE_OTHER_DISPLAY] = "other display",
        [FIELD_UPDATE_NO_CONTACT] = "no contact",
        [FIELD_UPDATE_NOT_VERIFIED] = "not verified",
    };
    if (count != 4) {
        fputs("usage: update PORT WIDTH HEIGHT\n", stderr);
        return 2;
    }
    struct termios mode;
    int port = open(words[1], O_RDWR | O_NOCTTY);
    if (port < 0 || tcgetattr(port, &mode) != 0) {
        perror(words[1]);
        return 1;
    }
    cfmakeraw(&mode);
    cfsetspeed(&mode, B115200);
    tcsetattr(port, TCSAFLUSH, &mode);

    Link link = {.context = &port, .send = port_send, .receive = port_receive, .delay = delay};
    Stream image = {.size = (uint32_t)screens_image_size, .read = read_array};
    FieldUpdateResult result = field_update(&link, &image, (uint16_t)strtoul(words[2], NULL, 10),
                                            (uint16_t)strtoul(words[3], NULL, 10), false);
    puts(results[result]);
    close(port);
    return result == FIELD_UPDATE_VERIFIED || result == FIELD_UPDATE_NOT_NEEDED ? 0 : 1;
}
