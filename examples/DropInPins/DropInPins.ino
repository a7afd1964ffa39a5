// A sketch for LiquidCrystal. Only its #include line is new.
#include <LcdkitLiquidCrystal.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);

void setup() {
    lcd.begin(16, 2);
    lcd.print("Grüße from beyond the last column");
}

void loop() {
    delay(400);
    lcd.scrollDisplayLeft();
}
