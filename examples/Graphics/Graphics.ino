// A 128x64 ST7920 on SPI. On an Uno: E to 13, RW to 11, RS to 10, and PSB to ground.
#include <LcdkitSPI.h>

lcdkit::SpiPort port(10);
lcdkit::St7920<128, 64> lcd;
lcdkit::CanvasPen pen(lcd.canvas(), &lcdk_font_medium_latin, LCDK_INK_SET | LCDK_OPAQUE);

uint32_t drawnAtMs;

void setup() {
    lcd.begin(port);
    lcd.setCursor(1, 1);
    lcd.print(F("Hello, lcdkit")); // in the chip's own letters
    lcdk_canvas_rounded_box(lcd.canvas(), 0, 0, 128, 64, 6, LCDK_INK_SET);
}

void loop() {
    if (millis() - drawnAtMs >= 250) {
        drawnAtMs = millis();
        pen.setCursor(8, 40);
        pen.print(F("Läuft seit "));
        pen.print(drawnAtMs / 1000);
        pen.print(F(" s"));
    }
    lcd.poll();
}
