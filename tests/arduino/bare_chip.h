/* The second opinion: every byte goes straight to a chip on 12, 11, 5, 4, 3 and 2. */
#ifndef TESTS_ARDUINO_BARE_CHIP_H
#define TESTS_ARDUINO_BARE_CHIP_H

#include <Arduino.h>

class BareChip {
public:
    explicit BareChip(uint8_t functionSet) {
        for (uint8_t pin = 2; pin <= kRs; pin++) {
            pinMode(pin, OUTPUT);
        }
        delay(50);
        const uint8_t wakeUps[] = {3, 3, 3, 2};
        for (const uint8_t nibble : wakeUps) {
            strobe(nibble);
            delay(5);
        }
        command(functionSet);
        command(0x0C);
        command(0x01);
    }

    void command(uint8_t instruction) {
        send(LOW, instruction);
        delay(instruction < 4 ? 3 : 0);
    }

    void write(uint8_t code) { send(HIGH, code); }
    void write(const uint8_t *codes, size_t size) {
        while (size-- != 0) {
            write(*codes++);
        }
    }

private:
    static constexpr uint8_t kRs = 12, kEnable = 11, kD4 = 5;

    static void strobe(uint8_t nibble) {
        for (uint8_t i = 0; i < 4; i++) {
            digitalWrite(kD4 - i, nibble >> i & 1);
        }
        digitalWrite(kEnable, HIGH);
        digitalWrite(kEnable, LOW);
    }

    static void send(uint8_t select, uint8_t value) {
        digitalWrite(kRs, select);
        strobe(value >> 4);
        strobe(value);
        delayMicroseconds(53);
    }
};

/* A seeded walk through all of the chip's instructions, with a look after each step. */
template <typename Lcd> void walk(Lcd &lcd, bool twoLines) {
    uint8_t bytes[64];
    for (uint8_t &row : bytes) {
        row = random(32);
    }
    lcd.command(0x40);
    lcd.write(bytes, sizeof bytes);
    lcd.command(0x80);
    for (uint16_t step = 0; step < 400; step++) {
        const uint8_t kind = random(40);
        const uint8_t value = random(256);
        const uint8_t address = twoLines ? value % 40 + (value & 0x80) / 2 : value % 80;
        if (kind < 10) {
            lcd.write(kind < 4 ? value % 16 : value);
        } else if (kind < 18) {
            for (uint8_t i = 0; i < value % 24; i++) {
                bytes[i] = random(i % 2 != 0 ? 256 : 128); /* no two high bytes together */
            }
            lcd.write(bytes, value % 24);
        } else if (kind < 23) {
            lcd.command(0x80 | address);
        } else if (kind < 30) {
            lcd.command(0x10 | value % 16);
        } else if (kind < 34) {
            lcd.command(0x04 | value % 4);
        } else if (kind < 36) {
            lcd.command(value < 32 ? 0x08 : 0x0C | value % 4);
        } else if (kind < 38) {
            lcd.command(0x40 | value % 64);
            lcd.write(bytes, value % 11);
            lcd.command(0x80 | address);
        } else {
            lcd.command(1 + value % 3);
        }
        look();
    }
}

#endif
