// A sketch for LiquidCrystal_I2C. Only its #include line is new.
#include <LcdkitLiquidCrystal_I2C.h>

LiquidCrystal_I2C lcd(0x27, 16, 2);

void setup() {
    lcd.init();
    lcd.backlight();
    lcd.print("Привіт, 21");
    lcd.print((char)223); // the ROM's degree sign, as before
    lcd.print("C");
}

void loop() {
    lcd.setCursor(0, 1);
    lcd.print(millis() / 1000);
    delay(100);
}
