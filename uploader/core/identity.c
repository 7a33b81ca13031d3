#include "identity.h"

enum {
    ESC = 0x1B,
    ANSWER_HEAD = 3, // ESC, I, count
    POLL_MS = 10,
    POLLS_IN_ROUND = 25,
    MOST_BUSY_POLLS = 6000,     // a minute
    MOST_STALE_PACKETS = 16000, // more than the largest hard copy takes
    MOST_DOUBTS = 24,
    ROUNDS_WITHOUT_ZEROS = 2,
    FIRST_ZEROS = 256,
    // The zeros double each round, and add up to more than the longest write.
    ROUNDS = ROUNDS_WITHOUT_ZEROS + 8,
};

// Picks the answer out of whatever else the display sends.
typedef struct {
    uint8_t count;
    uint8_t bytes[ANSWER_HEAD + IDENTITY_SIZE];
} Finder;

static uint16_t word_at(const uint8_t *at)
{
    return (uint16_t)(at[0] | (uint16_t)at[1] << 8);
}

void identity_decode(Identity *identity, const uint8_t *data, uint8_t size)
{
    identity->width = word_at(data);
    identity->height = word_at(data + 2);
    identity->software = data[4];
    identity->hardware = data[5];
    identity->touch_x = data[6];
    identity->touch_y = data[7];
    identity->rom_crc = word_at(data + 8);
    identity->rom_reference = word_at(data + 10);
    identity->memory_kb = word_at(data + 12);
    bool is_long = size == IDENTITY_SIZE;
    identity->has_contents = is_long;
    identity->crc = is_long ? word_at(data + 14) : 0;
    identity->reference = is_long ? word_at(data + 16) : 0;
    identity->used = is_long ? word_at(data + 18) | (uint32_t)data[20] << 16 : 0;
}

// True once the answer is whole.
static bool finder_take(Finder *finder, uint8_t byte)
{
    if ((finder->count == 1 && byte != 'I') ||
        (finder->count == 2 && byte != IDENTITY_SIZE && byte != IDENTITY_SHORT_SIZE))
        finder->count = 0;
    if (finder->count > 0 || byte == ESC)
        finder->bytes[finder->count++] = byte;
    return finder->count > ANSWER_HEAD && finder->count == ANSWER_HEAD + finder->bytes[2];
}

// A display may send without end, so a packet that is not full also counts as the last.
static LinkStatus empty_send_buffer(Link *link)
{
    uint8_t largest = 0, doubts = 0;
    for (int count = 0; count < MOST_STALE_PACKETS; count++) {
        uint8_t size;
        LinkStatus status = link_poll(link, &size);
        if (status == LINK_UNSURE && ++doubts < MOST_DOUBTS)
            continue;
        if (status != LINK_OK)
            return status == LINK_UNSURE ? LINK_NOISE : status;
        if (size == 0 || size < largest)
            break;
        largest = size;
        doubts = 0;
    }
    return LINK_OK;
}

// LINK_MUTE if the display has executed all that it got, and the answer has not come.
static LinkStatus await_answer(Link *link, Finder *finder, uint16_t *busy_polls)
{
    for (uint8_t polls = 0; polls < POLLS_IN_ROUND;) {
        uint8_t size;
        LinkStatus status = link_poll(link, &size);
        if (status != LINK_OK)
            return status;
        for (uint8_t i = 0; i < size; i++) {
            if (finder_take(finder, link_data(link)[i]))
                return LINK_OK;
        }
        if (size > 0 && finder->count > 0 && ++*busy_polls < MOST_BUSY_POLLS)
            continue;
        bool is_behind;
        status = link_is_behind(link, &is_behind);
        if (status != LINK_OK)
            return status;
        if (!is_behind)
            polls++;
        else if (++*busy_polls >= MOST_BUSY_POLLS)
            return LINK_BUSY;
        link->delay(link->context, POLL_MS);
    }
    return LINK_MUTE;
}

static LinkStatus ask_once(Link *link, Finder *finder, uint16_t *busy_polls)
{
    uint8_t *data = link_data(link);
    data[0] = ESC;
    data[1] = 'S';
    data[2] = 'I';
    LinkStatus status = link_send(link, 3);
    return status == LINK_OK ? await_answer(link, finder, busy_polls) : status;
}

LinkStatus identity_ask(Link *link, Identity *identity)
{
    Finder finder;
    finder.count = 0;
    uint16_t busy_polls = 0;
    uint8_t round = 0, doubts = 0;
    LinkStatus status = empty_send_buffer(link);
    while (status == LINK_OK) {
        status = ask_once(link, &finder, &busy_polls);
        if (status == LINK_OK) {
            identity_decode(identity, finder.bytes + ANSWER_HEAD, finder.bytes[2]);
            break;
        }
        if (status == LINK_UNSURE) {
            finder.count = 0;
            status = ++doubts < MOST_DOUBTS ? empty_send_buffer(link) : LINK_NOISE;
        } else if (status == LINK_MUTE && round + 1 < ROUNDS) {
            // The first questions may just have been lost in a restart.
            status = ++round < ROUNDS_WITHOUT_ZEROS
                         ? LINK_OK
                         : link_send_zeros(link,
                                           (uint32_t)FIRST_ZEROS << (round - ROUNDS_WITHOUT_ZEROS));
        }
    }
    return status;
}
