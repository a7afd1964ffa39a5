#include <lcdkit.h>

#include "size_bus.h"

static LCDK_HT1621_BASIC_MEMORY(memory, LCDK_PDC6X1_ADDRESSES);
static lcdk_ht1621 lcd;

int main(void) {
    lcdk_ht1621_init(&lcd, &(lcdk_ht1621_config){.link = lcdk_ht1621_serial(&size_bus),
                                                 .glass = &lcdk_glass_pdc6x1,
                                                 .memory = &memory,
                                                 .memory_size = sizeof memory,
                                                 .timing = LCDK_HT1621_3V,
                                                 .clock = LCDK_HT1621_RC});
    for (;;) {
        lcdk_ht1621_show_fixed(&lcd, size_input, 2);
        lcdk_ht1621_set_battery(&lcd, (uint8_t)size_input);
        lcdk_ht1621_poll(&lcd);
    }
}
