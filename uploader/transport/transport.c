#include "uploader/transport/transport.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/files.h"
#include "support/paths.h"

// The last takes every other name.
static const TransportKind *const kinds[] = {&i2c_transport, &spi_transport, &serial_transport};

const TransportKind *transport_kind(const char *port, const char **path)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        size_t length = strlen(kinds[i]->name);
        if (strncmp(port, kinds[i]->name, length) == 0 && port[length] == ':') {
            *path = port + length + 1;
            return kinds[i];
        }
    }
    *path = port;
    char *real = file_real_path(port);
    ByteView node = view_of_text(path_name(real ? real : port));
    size_t i = 0;
    while (i + 1 < COUNT_OF(kinds) &&
           !view_starts_with(node, kinds[i]->node_prefix, strlen(kinds[i]->node_prefix)))
        i++;
    free(real);
    return kinds[i];
}

static bool fail_in_use(Error *error)
{
    return FAIL(error, "the port is in use by another program; close that one, or wait for it");
}

static bool fail_to_open(const char *path, Error *error)
{
    int cause = errno;
    if (cause == EBUSY)
        return fail_in_use(error);
    if (cause == ENOENT)
        return FAIL(error, "there is no such port; is the adapter plugged in? 'kmcc ports' lists "
                           "the serial ones");
    if (cause != EACCES)
        return FAIL(error, "cannot open the port: %s", strerror(cause));
    struct stat status;
    const struct group *group = stat(path, &status) == 0 ? getgrgid(status.st_gid) : NULL;
    return FAIL(error,
                "no permission to open the port; join its group with 'sudo usermod -aG %s $USER' "
                "and log in again",
                group && group->gr_gid != 0 ? group->gr_name : "dialout");
}

bool transport_open(Transport *transport, const char *port, const PortSettings *settings,
                    Error *error)
{
    const char *path;
    const TransportKind *kind = transport_kind(port, &path);
    *transport = (Transport){.settings = *settings};
    // Without O_NONBLOCK, opening a serial port can wait for a carrier.
    transport->file = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (transport->file < 0)
        return fail_to_open(path, error);
    transport->kind = kind;
    bool is_taken = flock(transport->file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (is_taken ? fail_in_use(error) : kind->configure(transport, error))
        return true;
    transport_close(transport);
    return false;
}

void transport_close(Transport *transport)
{
    if (!transport->kind)
        return;
    if (transport->kind->restore && transport->state)
        transport->kind->restore(transport);
    close(transport->file);
    free(transport->state);
    *transport = (Transport){0};
}
