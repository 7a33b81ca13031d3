// After a packet of unknown fate the display is at one of two places in the file. Sending on from
// either could make it run data as commands. So zeros are sent until it is between commands in
// both cases, and the file is taken up again at the first piece that the packet touched: that
// rewrites every byte which the zeros may have reached.
#include "stream.h"

enum {
    ESC = 0x1B,
    COMMAND_HEAD = 3, // ESC, &, region
    CRC_SIZE = 2,
    // A step of the progress bar and the longest head of a write. No packet ends inside them,
    // because zeros in place of their second half could name any address.
    UNBROKEN_SIZE = 15,
    SPARE_ZEROS = 4, // end a command of the progress screen
    MOST_REWINDS = 6,
    RESTART_PAUSE_MS = 210, // the file tells the display to wait 0.2 s before it restarts
};

static uint32_t read_number(const Stream *stream, uint32_t offset, uint8_t size)
{
    uint32_t value = 0;
    while (size--)
        value = value << 8 | stream->read(stream->context, offset + size);
    return value;
}

static uint8_t number_size_of(uint8_t region)
{
    return region == 'E' ? 2 : 3;
}

static uint8_t write_head_size(uint8_t region)
{
    return (uint8_t)(COMMAND_HEAD + 2 * number_size_of(region) + 1);
}

// ESC & region, address, length, and W with the data or J
static bool read_memory_command(const Stream *stream, uint32_t at, Piece *piece)
{
    if (read_number(stream, at, 2) != (ESC | '&' << 8))
        return false;
    piece->region = stream->read(stream->context, at + 2);
    if (piece->region != 'E' && piece->region != 'D' && piece->region != 'X')
        return false;
    uint8_t number_size = number_size_of(piece->region);
    piece->data = at + write_head_size(piece->region);
    if (piece->data > stream->size)
        return false;
    piece->address = read_number(stream, at + COMMAND_HEAD, number_size);
    piece->end = piece->data + read_number(stream, at + COMMAND_HEAD + number_size, number_size);
    uint8_t action = stream->read(stream->context, piece->data - 1);
    piece->is_restart = action == 'J';
    return piece->is_restart ? piece->end == piece->data : action == 'W';
}

bool stream_piece(const Stream *stream, uint32_t start, Piece *piece)
{
    piece->start = start;
    for (uint32_t at = start; at + COMMAND_HEAD <= stream->size; at++) {
        if (read_memory_command(stream, at, piece))
            return piece->end <= stream->size;
    }
    return false;
}

// CRC-16/XMODEM, bit by bit: a table would cost a small controller more than the time does.
static uint16_t crc_step(uint16_t crc, uint8_t byte)
{
    crc ^= (uint16_t)((uint16_t)byte << 8);
    for (uint8_t bit = 0; bit < 8; bit++)
        crc = (uint16_t)((unsigned)crc << 1 ^ (crc & 0x8000U ? 0x1021U : 0U));
    return crc;
}

// The stored CRC is the last word of an EEPROM, and the first of a TFT's system memory.
bool stream_inspect(const Stream *stream, Fingerprint *fingerprint)
{
    uint32_t used = 0, external = 0;
    uint16_t whole = 0, before_last = 0, before_word = 0, after_word = 0;
    uint16_t first_word = 0, last_word = 0;
    Piece piece;
    piece.end = 0;
    while (stream_piece(stream, piece.end, &piece)) {
        if (piece.is_restart) {
            bool is_eeprom = piece.region == 'E';
            fingerprint->used = used;
            fingerprint->external = external;
            fingerprint->file_crc = whole;
            fingerprint->memory_crc = is_eeprom ? before_word : after_word;
            return used > CRC_SIZE &&
                   fingerprint->memory_crc == (is_eeprom ? last_word : first_word);
        }
        if (piece.region != 'D')
            external += piece.end - piece.data;
        for (uint32_t at = piece.data; at < piece.end; at++) {
            uint8_t byte = stream->read(stream->context, at);
            before_word = before_last;
            before_last = whole;
            whole = crc_step(whole, byte);
            last_word = (uint16_t)(last_word >> 8 | (uint16_t)byte << 8);
            if (used++ < CRC_SIZE)
                first_word = last_word;
            else
                after_word = crc_step(after_word, byte);
        }
    }
    return false;
}

bool fingerprint_matches(const Fingerprint *fingerprint, const Identity *identity)
{
    return identity->has_contents && identity->crc == identity->reference &&
           (identity->crc == fingerprint->memory_crc || identity->crc == fingerprint->file_crc) &&
           (identity->used == fingerprint->used || identity->used == fingerprint->external);
}

bool fingerprint_fits(const Fingerprint *fingerprint, const Identity *identity)
{
    return fingerprint->external <= (uint32_t)identity->memory_kb * 1024;
}

static void copy_from_file(const Stream *stream, uint32_t from, uint8_t size, uint8_t *to)
{
    while (size--)
        *to++ = stream->read(stream->context, from++);
}

static void report_progress(const Stream *stream, uint32_t offset)
{
    if (stream->progress)
        stream->progress(stream->context, offset);
}

// For commands that do no harm when they run twice: the progress screen's, and the restart.
static LinkStatus send_repeatable(Link *link, const Stream *stream, uint32_t from, uint32_t to)
{
    LinkStatus status = LINK_OK;
    while (status == LINK_OK && from < to) {
        uint8_t size = to - from < link->packet_size ? (uint8_t)(to - from) : link->packet_size;
        copy_from_file(stream, from, size, link_data(link));
        status = link_send_until_sure(link, size);
        from += size;
    }
    report_progress(stream, from);
    return status;
}

static uint8_t *put_number(uint8_t *at, uint32_t value, uint8_t size)
{
    for (; size > 0; size--, value >>= 8)
        *at++ = (uint8_t)value;
    return at;
}

// The last resort on a line too bad for a whole block to get through: a write command of its own in
// every packet, which can be repeated. The vendor's files have no such writes, so only verification
// shows that the display takes them. Their size is a power of two, to stay within a chip's pages.
static LinkStatus send_in_small_writes(Link *link, const Stream *stream, const Piece *piece)
{
    uint8_t number_size = number_size_of(piece->region);
    uint8_t head_size = write_head_size(piece->region);
    uint8_t most = link->packet_size == PACKET_MAX_DATA ? 128 : 32;
    LinkStatus status = send_repeatable(link, stream, piece->start, piece->data - head_size);
    for (uint32_t from = piece->data; status == LINK_OK && from < piece->end; from += most) {
        uint8_t size = piece->end - from < most ? (uint8_t)(piece->end - from) : most;
        uint8_t *at = link_data(link);
        copy_from_file(stream, piece->data - head_size, head_size, at);
        put_number(
            put_number(at + COMMAND_HEAD, piece->address + (from - piece->data), number_size), size,
            number_size);
        copy_from_file(stream, from, size, at + head_size);
        status = link_send_until_sure(link, (uint8_t)(head_size + size));
        report_progress(stream, from + size);
    }
    return status;
}

// Where the packet that starts at `from` ends. Moves `*piece` on to the one that it ends in.
static uint32_t packet_end(const Link *link, const Stream *stream, uint32_t from, Piece *piece)
{
    uint32_t to = from + link->packet_size;
    while (to > piece->end) {
        Piece next;
        if (!stream_piece(stream, piece->end, &next) || next.is_restart)
            return piece->end;
        *piece = next;
    }
    if (to >= piece->data || to + UNBROKEN_SIZE <= piece->data)
        return to;
    return piece->data - piece->start > UNBROKEN_SIZE ? piece->data - UNBROKEN_SIZE : piece->start;
}

// Sends the file's own bytes from `*piece` on. It stops at the restart, or at a piece that keeps
// failing, and leaves that one in `*piece`.
static LinkStatus send_as_it_is(Link *link, const Stream *stream, Piece *piece)
{
    uint32_t from = piece->start;
    uint8_t rewinds = 0;
    while (!piece->is_restart && rewinds < MOST_REWINDS) {
        Piece last = *piece;
        uint32_t to = packet_end(link, stream, from, &last);
        copy_from_file(stream, from, (uint8_t)(to - from), link_data(link));
        LinkStatus status = link_send(link, (uint8_t)(to - from));
        if (status == LINK_UNSURE) {
            uint32_t if_lost = from >= piece->data ? piece->end - from : 0;
            uint32_t if_arrived = to >= last.data ? last.end - to : 0;
            status =
                link_send_zeros(link, (if_lost > if_arrived ? if_lost : if_arrived) + SPARE_ZEROS);
            from = piece->start;
            rewinds++;
        } else if (status == LINK_OK) {
            if (to >= piece->end)
                rewinds = 0;
            from = to;
            *piece = last;
            if (from == last.end && !stream_piece(stream, from, piece))
                return LINK_BROKEN;
        }
        if (status != LINK_OK)
            return status;
        report_progress(stream, from);
    }
    return LINK_OK;
}

// Sends all pieces before the restart, which is left in `*piece`.
static LinkStatus send_writes(Link *link, const Stream *stream, Piece *piece)
{
    LinkStatus status =
        stream_piece(stream, 0, piece) ? send_as_it_is(link, stream, piece) : LINK_BROKEN;
    while (status == LINK_OK && !piece->is_restart) {
        status = send_in_small_writes(link, stream, piece);
        if (status == LINK_OK && !stream_piece(stream, piece->end, piece))
            status = LINK_BROKEN;
    }
    return status;
}

LinkStatus stream_send(Link *link, const Stream *stream, const Fingerprint *expected,
                       Identity *after)
{
    Piece piece;
    LinkStatus status = send_writes(link, stream, &piece);
    if (status == LINK_OK && expected && (!stream->is_unbroken || link->has_address)) {
        status = identity_ask(link, after);
        if (status == LINK_OK && fingerprint_matches(expected, after)) {
            status = send_repeatable(link, stream, piece.start, piece.end);
            link->delay(link->context, RESTART_PAUSE_MS);
            // So that, as a rule, it is up again when we return. It may as well stay silent.
            link_ping(link);
            return status == LINK_SILENT ? LINK_OK : status;
        }
    }
    if (status == LINK_OK)
        status = send_repeatable(link, stream, piece.start, piece.end);
    if (status != LINK_OK)
        return status;
    link->delay(link->context, RESTART_PAUSE_MS);
    if (!expected)
        return LINK_OK;
    status = link_regain(link);
    return status == LINK_OK ? identity_ask(link, after) : status;
}
