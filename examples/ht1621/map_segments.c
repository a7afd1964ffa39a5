/* Finds out how an unknown glass is wired. This file runs on any platform. */
#include "map_segments.h"

#define TIMEOUT_MS 100

static LCDK_HT1621_BASIC_MEMORY(memory, LCDK_UNMAPPED_ADDRESSES);
static lcdk_ht1621 lcd;

lcdk_status map_segments(const lcdk_bus *pins, bool (*ask)(uint8_t address, uint8_t common)) {
    lcdk_ht1621_init(&lcd, &(lcdk_ht1621_config){.link = lcdk_ht1621_serial(pins),
                                                 .glass = &lcdk_glass_unmapped,
                                                 .memory = &memory,
                                                 .memory_size = sizeof memory});
    for (uint8_t address = 0; address < LCDK_UNMAPPED_ADDRESSES; address++) {
        for (uint8_t common = 0; common < 4; common++) {
            lcdk_ht1621_clear(&lcd);
            lcdk_ht1621_set_segment(&lcd, LCDK_HT1621_AT(address, common), true);
            const lcdk_status status = lcdk_ht1621_flush(&lcd, TIMEOUT_MS);
            if (status != LCDK_OK || !ask(address, common)) {
                return status;
            }
        }
    }
    return LCDK_OK;
}
