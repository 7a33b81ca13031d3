// A Link over a real port: it finds the rate, counts the bytes, and explains what went wrong.
#pragma once

#include "uploader/transport/transport.h"

enum { NO_ADDRESS = -1 };

typedef struct {
    const char *port; // must outlive the connection
    PortSettings settings;
    int rs485_address; // or NO_ADDRESS
    bool scan;         // try the other rates if this one gets no answer
    bool is_plain;     // a KIT160-6: no packets, so use the link's send and receive directly
} ConnectionOptions;

// Must stay where it is while it is open.
typedef struct {
    Link link;
    Transport transport;
    ConnectionOptions options;
    size_t bytes_sent, bytes_received;
    bool is_interrupted, is_closing;
    Error port_error; // the cause of LINK_BROKEN
} Connection;

// Opens the port and gets the display to answer. Until connection_close(), which is called whatever
// this returns, Ctrl-C makes the link fail rather than the process end.
bool connection_open(Connection *connection, const ConnectionOptions *options, Error *error);
// Leaves the bus and the port as they were found.
void connection_close(Connection *connection);

// Says what `status` means on this port, and what to try. Returns false.
bool connection_explain(const Connection *connection, LinkStatus status, Error *error);
