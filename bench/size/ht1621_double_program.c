#include <lcdkit.h>

#include "size_bus.h"

static LCDK_HT1621_MEMORY(memory, LCDK_PDC6X1_ADDRESSES);
static lcdk_ht1621 lcd;
static volatile double reading;

int main(void) {
    lcdk_ht1621_init(&lcd, &(lcdk_ht1621_config){.link = lcdk_ht1621_serial(&size_bus),
                                                 .memory = &memory,
                                                 .memory_size = sizeof memory});
    lcdk_ht1621_set_repair(&lcd, LCDK_REPAIR_DEFAULT_MS);
    for (;;) {
        lcdk_ht1621_show_double(&lcd, reading, 2);
        lcdk_ht1621_set_battery(&lcd, (uint8_t)size_input);
        lcdk_ht1621_poll(&lcd);
    }
}
