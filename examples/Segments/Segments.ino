// The six-digit HT1621 module, as a stopwatch.
#include <LcdkitPins.h>

lcdkit::SerialPins pins(7, 6, 5); // CS, WR, DATA
lcdkit::Ht1621 lcd;

void setup() {
    lcd.begin(pins);
    lcd.print(F("HELLO"));
    lcd.flush(); // before a delay, since nothing polls during one
    delay(500);
    lcd.setBattery(3);
}

void loop() {
    lcd.showFixed(int32_t(millis() / 100), 1);
    lcd.poll();
}
