/* In place of <LiquidCrystal_I2C.h>. The rest of the sketch stays as it is:
 *
 *     #include <LcdkitLiquidCrystal_I2C.h>
 *     LiquidCrystal_I2C lcd(0x27, 16, 2);
 *     void setup() { lcd.init(); lcd.backlight(); lcd.print("Привіт, 21°C"); }
 *
 * docs/liquidcrystal.md lists the differences. */
#ifndef LCDKIT_LIQUID_CRYSTAL_I2C_H
#define LCDKIT_LIQUID_CRYSTAL_I2C_H

#include "lcdkit/arduino/drop_in.h"
#include "lcdkit/arduino/drop_in_wire.h"

#define LCD_BACKLIGHT 0x08
#define LCD_NOBACKLIGHT 0x00

class LiquidCrystal_I2C : public lcdkit::DropIn {
public:
    LiquidCrystal_I2C(uint8_t address, uint8_t /* columns */, uint8_t rows,
                      lcdkit::Charset charset = lcdkit::allScripts())
        : DropIn(charset), backpack_(address), rows_(rows) {}

    /* These leave the backlight as it is, which is off at first. */
    void init() { begin(0, rows_); }
    void oled_init() { init(); }
    void begin(uint8_t /* columns */, uint8_t rows, uint8_t font = LCD_5x8DOTS) {
        rows_ = rows;
        start(rows > 1, font != LCD_5x8DOTS);
    }

    /* From the variant of the library whose backlight is on at first. */
    void begin() {
        light_ = light_ || !lightChosen_;
        init();
    }

    /* The original's rule: rows lie as on a 20x4, and one row too many is let through. */
    void setCursor(uint8_t column, uint8_t row) {
        if (row > rows_ || row > 3) {
            row = static_cast<uint8_t>(rows_ - 1);
        }
        setAddress(static_cast<uint8_t>(column + (row & 1u) * 0x40u + (row & 2u) * 10u));
    }

    void backlight() { setBacklight(1); }
    void noBacklight() { setBacklight(0); }
    void setBacklight(uint8_t on) {
        lightChosen_ = true;
        setLight(on != 0);
    }
    bool getBacklight() const { return light_; }

    using DropIn::createChar;
    void createChar(uint8_t location, const char *rowsInFlash) {
        uint8_t rows[8];
        for (size_t row = 0; row < sizeof rows; row++) {
            rows[row] = readFlash(reinterpret_cast<const uint8_t *>(rowsInFlash) + row);
        }
        createChar(location, rows);
    }

    /* The original's other names for the same. */
    void blink_on() { blink(); }
    void blink_off() { noBlink(); }
    void cursor_on() { cursor(); }
    void cursor_off() { noCursor(); }
    void load_custom_character(uint8_t location, const uint8_t *rows) {
        createChar(location, rows);
    }
    void printstr(const char text[]) { print(text); }

    /* These do nothing in the original either. */
    void on() {}
    void off() {}
    void setDelay(int, int) {}
    void setContrast(uint8_t) {}
    uint8_t status() { return 0; }
    uint8_t keypad() { return 0; }
    uint8_t init_bargraph(uint8_t) { return 0; }
    void draw_horizontal_graph(uint8_t, uint8_t, uint8_t, uint8_t) {}
    void draw_vertical_graph(uint8_t, uint8_t, uint8_t, uint8_t) {}

private:
    lcdk_hd44780_link makeLink() override { return backpack_.hd44780Link(); }
    void prepare() override {
        if (isStarted()) {
            backpack_.followClock(&lcd_);
        }
    }

    lcdkit::DropInBackpack backpack_;
    uint8_t rows_;
    bool lightChosen_ = false;
};

#endif
