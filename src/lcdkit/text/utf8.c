#include "lcdkit/text/utf8.h"

/* decoder->expected holds the number of bytes still to come, and in its upper bits the length of
 * the sequence, or SKIPPING while the tail of a broken one goes by. */
enum { REMAINING = 0x03, TWO_BYTES = 0x10, THREE_BYTES = 0x20, FOUR_BYTES = 0x40, SKIPPING = 0x80 };

static uint16_t completed_letter(const lcdk_utf8 *decoder) {
    const uint16_t letter = decoder->bits;
    const uint16_t smallest = decoder->expected == TWO_BYTES ? 0x80u : 0x800u;
    const uint16_t surrogates = 0xD800u >> 11;
    if (decoder->expected > THREE_BYTES || letter < smallest || letter >> 11 == surrogates) {
        return LCDK_REPLACEMENT;
    }
    return letter;
}

void lcdk_utf8_feed(lcdk_utf8 *decoder, uint8_t byte, lcdk_letter_sink sink, void *context) {
    const uint8_t expected = decoder->expected;
    if ((byte & 0xC0u) == 0x80u) {
        if ((expected & REMAINING) != 0) {
            decoder->bits = (uint16_t)((uint16_t)(decoder->bits << 6) | (byte & 0x3Fu));
            if ((--decoder->expected & REMAINING) == 0) {
                sink(context, completed_letter(decoder));
            }
        } else if (expected != SKIPPING) {
            decoder->expected = SKIPPING;
            sink(context, LCDK_REPLACEMENT);
        }
        return;
    }
    if ((expected & REMAINING) != 0) {
        sink(context, LCDK_REPLACEMENT);
    }
    decoder->bits = byte & 0x1Fu;
    if (byte < 0x80u) {
        decoder->expected = 0;
        sink(context, byte);
    } else {
        decoder->expected = byte < 0xE0u   ? TWO_BYTES + 1
                            : byte < 0xF0u ? THREE_BYTES + 2
                                           : FOUR_BYTES + 3;
    }
}
