/* Keeps a 20x4 as busy as it can be, so that lcdkit-board can count what one poll costs. Every poll
 * follows a clear and a redraw, and so has to compare the whole picture again. WITH_LETTERS adds
 * the glyph pool at its worst: eight new letters a screen, and more that do not fit. */
#include <lcdkit.h>
#include <lcdkit/port/stm32f4.h>

#define SCREEN_US 262144u

static lcdk_stm32f4_i2c i2c;
static LCDK_HD44780_MEMORY(memory, 20, 4, 0);
static lcdk_hd44780 lcd;

void I2C1_EV_IRQHandler(void) {
    lcdk_stm32f4_i2c_irq(&i2c);
}

void I2C1_ER_IRQHandler(void) {
    lcdk_stm32f4_i2c_irq(&i2c);
}

void TIM2_IRQHandler(void) {
    lcdk_stm32f4_timer_irq();
}

static const char *const screens[] = {
#if WITH_LETTERS
    "ąćęłńśźżąćęłńśźżąćęłńśźżąćęłńśźżąćęłńśźżąćęłńśźżąćęłńśźżąćęłńśźżąćęłńśźżąćęłńśźż",
    "Съешь же ещё этих   мягких французских  булок, да выпей чаю.Ξεσκεπάζω την ψυχή",
    "                                                                        čřšžěůňť",
#else
    "ABCDEFGHIJKLMNOPQRSTUVWXYZABCDEFGHIJKLMNOPQRSTUVWXYZABCDEFGHIJKLMNOPQRSTUVWXYZAB",
    "oooooooooooooooooooooooooooooooooooooooooooooooooooooooooooooooooooooooooooooooo",
    "?oooooooooo?oooooooooo?oooooooooo?oooooooooo?oooooooooo?oooooooooo?oooooooooooo?",
#endif
};

int main(void) {
    lcdk_stm32f4_timer_init(16000000);
    lcdk_stm32f4_i2c_init(&i2c, &(lcdk_stm32f4_i2c_config){.number = 1,
                                                           .scl = {'B', 8, 4},
                                                           .sda = {'B', 9, 4},
                                                           .apb1_hz = 16000000,
                                                           .hz = 100000});
    lcdk_hd44780_init(&lcd, &(lcdk_hd44780_config){
                                .link = lcdk_hd44780_pcf8574(&i2c.bus, 0x27, LCDK_BACKPACK_COMMON),
                                .columns = 20,
                                .rows = 4,
                                .memory = &memory,
                                .memory_size = sizeof memory,
                                .rom = &lcdk_rom_a00,
                                .scripts = lcdk_all_scripts});
    lcdk_hd44780_set_wrap(&lcd, true);
    lcdk_hd44780_set_repair(&lcd, 400);
    for (;;) {
        const uint32_t turn = lcdk_stm32f4_timer_now_us(NULL) / SCREEN_US;
        lcdk_hd44780_clear(&lcd);
        lcdk_hd44780_print(&lcd, screens[turn % (sizeof screens / sizeof *screens)]);
        lcdk_hd44780_poll(&lcd);
    }
}
