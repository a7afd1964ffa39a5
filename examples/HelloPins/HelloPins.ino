// A 16x2 character display on six pins, with a glyph of its own and a bar. RW goes to ground.
#include <LcdkitPins.h>

lcdkit::FourBitPins pins(12, 11, 5, 4, 3, 2); // RS, E, D4 to D7
lcdkit::Hd44780<16, 2, 1> lcd;                // with room for one glyph

const uint8_t heart[8] = {0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00};
uint32_t drawnAtMs;

void setup() {
    lcd.begin(pins);
    lcd.defineGlyph(0, heart);
    lcd.print(F("Grüße \uE000"));
}

void loop() {
    // On pins a poll sends one letter, so poll often and draw seldom.
    if (millis() - drawnAtMs >= 100) {
        drawnAtMs = millis();
        lcdk_hd44780_draw_bar(lcd.driver(), 1, 0, 16, drawnAtMs % 8000, 8000);
    }
    lcd.poll();
}
