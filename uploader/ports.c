#include "uploader/ports.h"

#include <string.h>
#include <strings.h>

#include "support/files.h"
#include "support/paths.h"
#include "uploader/system.h"

enum { LONGEST_ATTRIBUTE = 512 };

// "" if there is none.
static const char *attribute(Arena *arena, const char *folder, const char *name)
{
    const char *path = arena_format(arena, "%s/%s", folder, name);
    Bytes text = {0};
    Error error;
    if (file_kind(path) != FILE_REGULAR || !file_read_start(path, LONGEST_ATTRIBUTE, &text, &error))
        text.size = 0;
    while (text.size > 0 && (text.data[text.size - 1] == '\n' || text.data[text.size - 1] == ' '))
        text.size--;
    return arena_adopt(arena, bytes_text(&text));
}

// The USB device is the first folder above the port's that has a vendor's number.
static void describe_adapter(Arena *arena, char *folder, SerialPort *port)
{
    port->vendor_id = port->product_id = port->manufacturer = port->product = port->serial = "";
    for (char *end; (end = strrchr(folder, '/')) && strcmp(end, "/devices") != 0; *end = '\0') {
        port->vendor_id = attribute(arena, folder, "idVendor");
        if (*port->vendor_id) {
            port->product_id = attribute(arena, folder, "idProduct");
            port->manufacturer = attribute(arena, folder, "manufacturer");
            port->product = attribute(arena, folder, "product");
            port->serial = attribute(arena, folder, "serial");
            return;
        }
    }
}

static int compare_ports(const void *a, const void *b)
{
    return strverscmp(((const SerialPort *)a)->path, ((const SerialPort *)b)->path);
}

void ports_list(PortList *list)
{
    *list = (PortList){0};
    Arena *arena = &list->arena;
    const char *class_folder = arena_format(arena, "%s/sys/class/tty", system_device_root());
    StringList names = {0};
    folder_list(class_folder, &names);
    for (size_t i = 0; i < names.count; i++) {
        const char *folder = arena_format(arena, "%s/%s", class_folder, names.items[i]);
        // Consoles and pseudo-terminals have no device, and a UART that is not fitted has type 0.
        char *device = file_real_path(arena_format(arena, "%s/device", folder));
        if (device && strcmp(attribute(arena, folder, "type"), "0") != 0) {
            SerialPort port = {
                .path = arena_format(arena, "%s/dev/%s", system_device_root(), names.items[i])};
            describe_adapter(arena, device, &port);
            ARRAY_PUSH(list->ports, port);
        }
        free(device);
    }
    string_list_free(&names);
    if (list->ports.count > 1)
        qsort(list->ports.items, list->ports.count, sizeof(SerialPort), compare_ports);
}

void ports_free(PortList *list)
{
    free(list->ports.items);
    arena_free(&list->arena);
}

char *port_of_usb_name(const char *name, size_t *count, Error *error)
{
    PortList list;
    ports_list(&list);
    Bytes paths = {0};
    *count = 0;
    for (size_t i = 0; *name && i < list.ports.count; i++) {
        const SerialPort *port = &list.ports.items[i];
        if (strcasecmp(port->product, name) == 0 || strcasecmp(port->serial, name) == 0)
            bytes_format(&paths, "%s%s", (*count)++ ? ", " : "", port->path);
    }
    ports_free(&list);
    if (*count == 1)
        return bytes_text(&paths);
    if (*count == 0)
        error_set(error, 0, 0,
                  "no USB adapter is named \"%s\"; 'kmcc ports' lists those attached, "
                  "and -P names one",
                  name);
    else
        error_set(error, 0, 0, "%zu USB adapters are named \"%s\": %s; choose one with -P", *count,
                  name, bytes_text(&paths));
    bytes_free(&paths);
    return NULL;
}

char *port_of_com_number(unsigned number)
{
    return mem_format("%s/dev/ttyS%u", system_device_root(), number - 1);
}
