// A 16x2 character display with an I2C backpack. On an Uno, SDA is A4 and SCL is A5.
#include <LcdkitWire.h>

lcdkit::Pcf8574 backpack(0x27); // 0x3F if its chip is a PCF8574A
lcdkit::Hd44780<16, 2> lcd;

void setup() {
    lcd.begin(backpack);
    lcd.setRepair();
}

void loop() {
    lcd.clear(); // changes memory only, so nothing flickers
    lcd.println(F("Привіт, 21°C"));
    lcd.print(millis() / 1000);
    lcd.poll(); // sends a piece of what has changed
}
