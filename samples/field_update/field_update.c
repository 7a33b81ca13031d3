#include "field_update.h"

// A packet's checksum has only 8 bits, so a damaged one gets through now and then.
enum { MOST_PASSES = 3 };

static FieldUpdateResult write_and_verify(Link *link, const Stream *image,
                                          const Fingerprint *wanted)
{
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        Identity display;
        if (stream_send(link, image, wanted, &display) != LINK_OK)
            return FIELD_UPDATE_NO_CONTACT;
        if (fingerprint_matches(wanted, &display))
            return FIELD_UPDATE_VERIFIED;
    }
    return FIELD_UPDATE_NOT_VERIFIED;
}

FieldUpdateResult field_update(Link *link, const Stream *image, uint16_t width, uint16_t height,
                               bool always)
{
    Fingerprint wanted;
    if (!stream_inspect(image, &wanted))
        return FIELD_UPDATE_DAMAGED_IMAGE;
    Identity display;
    FieldUpdateResult result;
    if (link_open(link) != LINK_OK || identity_ask(link, &display) != LINK_OK)
        result = FIELD_UPDATE_NO_CONTACT;
    else if (display.width != width || display.height != height || !display.has_contents ||
             !fingerprint_fits(&wanted, &display))
        result = FIELD_UPDATE_OTHER_DISPLAY;
    else if (!always && fingerprint_matches(&wanted, &display))
        result = FIELD_UPDATE_NOT_NEEDED;
    else
        result = write_and_verify(link, image, &wanted);
    link_close(link);
    return result;
}
