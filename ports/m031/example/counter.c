/* The six-digit module on an M031EC1AE: it counts up by 0.01 ten times a second, and the battery
 * sign takes the next of its four levels every second. */
#include <lcdkit.h>
#include <lcdkit/port/m031.h>

#define STEP_US 100000u
#define STEPS 1000000u /* up to 9999.99 */

static lcdk_m031_pins pins;
static LCDK_HT1621_MEMORY(memory, LCDK_PDC6X1_ADDRESSES);
static lcdk_ht1621 lcd;

void SysTick_Handler(void) {
    lcdk_m031_tick();
}

int main(void) {
    static const lcdk_m031_pins_config wiring = {.pins = {
                                                     [LCDK_PIN_CS] = LCDK_M031_PIN('A', 0),
                                                     [LCDK_PIN_WR] = LCDK_M031_PIN('A', 1),
                                                     [LCDK_PIN_DATA] = LCDK_M031_PIN('A', 2),
                                                 }};
    lcdk_m031_use_hirc();
    lcdk_m031_clock_init(LCDK_M031_HIRC_HZ);
    lcdk_m031_pins_init(&pins, &wiring);
    lcdk_ht1621_init(&lcd, &(lcdk_ht1621_config){.link = lcdk_ht1621_serial(&pins.bus),
                                                 .memory = &memory,
                                                 .memory_size = sizeof memory});
    lcdk_ht1621_set_repair(&lcd, LCDK_REPAIR_DEFAULT_MS);

    uint32_t step_began_us = lcdk_m031_now_us(NULL);
    for (uint32_t count = 0;; count = (count + 1u) % STEPS, step_began_us += STEP_US) {
        lcdk_ht1621_show_fixed(&lcd, (int32_t)count, 2);
        lcdk_ht1621_set_battery(&lcd, (uint8_t)(count / 10u % 4u));
        while (lcdk_m031_now_us(NULL) - step_began_us < STEP_US) {
            lcdk_ht1621_poll(&lcd);
            lcdk_m031_sleep_us(NULL, lcdk_ht1621_next_poll_us(&lcd));
        }
    }
}
