#include <stddef.h>

#include "lcdkit/ht1621/ht1621_chip.h"

uint_fast8_t lcdk_ht1621_encode(lcdk_ht1621_state *state, const uint8_t *commands,
                                uint_fast8_t address, uint_fast8_t count) {
    const uint_fast8_t length =
        (uint_fast8_t)(commands != NULL ? 3u + 9u * count : HT1621_HEAD_BITS + 4u * count);
    /* The field being sent, from bit 15 down, and then a 1 that marks its end. */
    const uint16_t spent = 0x8000u;
    uint16_t field =
        (uint16_t)(commands != NULL ? HT1621_COMMAND_ID * 0x2000u | 0x1000u
                                    : HT1621_WRITE_ID * 0x2000u | (unsigned)address << 7 | 0x40u);
    for (uint_fast8_t bit = 0; bit <= ((length - 1u) | 7u); bit++) {
        if (field == spent && commands != NULL) {
            field = (uint16_t)((count != 0 ? (unsigned)*commands++ << 8 : 0u) | 0x40u);
            count--;
        } else if (field == spent) {
            address %= HT1621_ADDRESSES;
            unsigned nibble = address < state->addresses ? state->nibbles[address] >> 4u : 0u;
            address++;
            for (field = 1; field < 0x10u; nibble >>= 1) { /* data goes LSB first */
                field = (uint16_t)(field * 2u + (nibble & 1u));
            }
            field = (uint16_t)(field * 0x1000u | 0x800u);
        }
        uint8_t *const byte = &state->frame[bit / 8u];
        *byte = (uint8_t)(*byte * 2u + (field >> 15u));
        field = (uint16_t)(field << 1u);
    }
    return length;
}
