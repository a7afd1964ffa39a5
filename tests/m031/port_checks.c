/* Tries the port's calls, and shows the line of the first check that fails, or PASS. */
#include <lcdkit.h>
#include <lcdkit/port/m031.h>

#define CHECK(condition) (failed = failed == 0 && !(condition) ? __LINE__ : failed)
#define DATA LCDK_PIN_BIT(LCDK_PIN_DATA)
#define CLKDIV0 (*(volatile uint32_t *)0x40000220u)
#define GPA_MFPL (*(volatile uint32_t *)0x40000030u)

static int32_t failed;
static lcdk_m031_pins pins;
static LCDK_HT1621_BASIC_MEMORY(memory, LCDK_PDC6X1_ADDRESSES);
static lcdk_ht1621 lcd;

void SysTick_Handler(void) {
    lcdk_m031_tick();
}

/* For that long, the clock must neither go back nor leap. */
static void check_clock(uint32_t duration_us) {
    const uint32_t began_us = lcdk_m031_now_us(NULL);
    for (uint32_t last_us = began_us; last_us - began_us < duration_us && failed == 0;) {
        const uint32_t now_us = lcdk_m031_now_us(NULL);
        CHECK(now_us - last_us < 20u);
        last_us = now_us;
    }
}

static void check_pins(void) {
    lcdk_m031_pins_config wiring = {.pins = {[LCDK_PIN_CS] = LCDK_M031_PIN('A', 0),
                                             [LCDK_PIN_WR] = LCDK_M031_PIN('A', 1),
                                             [LCDK_PIN_DATA] = LCDK_M031_PIN('A', 2)},
                                    .can_read = true};
    CHECK(lcdk_m031_pins_init(&pins, &wiring) == LCDK_BAD_ARGUMENT);
    CHECK(lcdk_m031_clock_init(LCDK_M031_HIRC_HZ + 1u) == LCDK_BAD_ARGUMENT);
    CHECK(lcdk_m031_clock_init(LCDK_M031_HIRC_HZ) == LCDK_OK);
    static const lcdk_m031_pin bad[] = {LCDK_M031_PIN('A', 1), LCDK_M031_PIN('A', 16),
                                        LCDK_M031_PIN('I', 0), LCDK_M031_PIN(0, 5)};
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++) {
        wiring.pins[LCDK_PIN_BACKLIGHT] = bad[i];
        CHECK(lcdk_m031_pins_init(&pins, &wiring) == LCDK_BAD_ARGUMENT);
    }
    wiring.pins[LCDK_PIN_BACKLIGHT] = LCDK_M031_PIN('A', 7);
    GPA_MFPL = 0x55000000u;
    CHECK(lcdk_m031_pins_init(&pins, &wiring) == LCDK_OK);
    CHECK(GPA_MFPL == 0x05000000u);

    /* Once DATA is let go, the display's pull-up takes it high. */
    uint16_t levels = 0;
    pins.bus.write_pins(&pins, DATA, 0, 0);
    pins.bus.read_pins(&pins, DATA, &levels);
    CHECK(levels == DATA);
}

int main(void) {
    CLKDIV0 = 3;
    CHECK(lcdk_m031_use_hirc() == LCDK_OK && CLKDIV0 == 0);
    check_pins();
    check_clock(3600);
    __asm__ volatile("cpsid i");
    check_clock(800);
    __asm__ volatile("cpsie i");
    check_clock(100);

    lcdk_ht1621_init(&lcd, &(lcdk_ht1621_config){.link = lcdk_ht1621_serial(&pins.bus),
                                                 .memory = &memory,
                                                 .memory_size = sizeof memory});
    lcdk_ht1621_show_double(&lcd, -1.005, 2);
    CHECK(lcdk_ht1621_flush(&lcd, 50) == LCDK_OK);
    lcdk_bus *const bus = &pins.bus;
    for (const uint32_t began_us = bus->now_us(NULL); bus->now_us(NULL) - began_us < 50000u;) {
        bus->sleep_us(NULL, 1000);
    }
    if (failed != 0) {
        lcdk_ht1621_show_int(&lcd, failed);
    } else {
        lcdk_ht1621_show_text(&lcd, "PASS");
    }
    return lcdk_ht1621_flush(&lcd, 50);
}
