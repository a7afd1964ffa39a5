/* Displays on GPIO pins. Include <LcdkitPins.h>. */
#ifndef LCDKIT_ARDUINO_PIN_WIRING_H
#define LCDKIT_ARDUINO_PIN_WIRING_H

#include "lcdkit/arduino/output_pin.h"

namespace lcdkit {

/* Every pin is an output. It is written anew for each byte, so displays may share all but E. */
class PinWiring : public Wiring {
public:
    /* Optional, before the display's begin(). */
    void setBacklightPin(uint8_t pin) { connect(LCDK_PIN_BACKLIGHT, pin); } /* high is on */

protected:
    PinWiring() = default;

    void connect(lcdk_pin line, uint8_t pin) { lines_[line].setNumber(pin); }
    const lcdk_bus *beginPins();

private:
    static lcdk_status onWritePins(void *context, uint16_t mask, uint16_t levels, uint16_t holdNs);
    void makeOutputs(uint16_t mask, uint16_t levels);

    OutputPin lines_[LCDK_PIN_COUNT];
    uint16_t connected_ = 0; /* as far as is known: a line is tried at its first use */
    uint16_t outputs_ = 0;
};

/* An HD44780, or an ST7920 with PSB high, on four or eight data lines. */
class ParallelWiring : public PinWiring {
public:
    void setRwPin(uint8_t pin) { connect(LCDK_PIN_RW, pin); } /* held low; better tie it so */
    void setE2Pin(uint8_t pin) { connect(LCDK_PIN_E2, pin); } /* the lower half of a 40x4 */

protected:
    ParallelWiring(uint8_t rsPin, uint8_t enablePin);

    /* D4 to D7, or D0 to D3. */
    void connectFour(lcdk_pin first, uint8_t pin0, uint8_t pin1, uint8_t pin2, uint8_t pin3);
};

class FourBitPins : public ParallelWiring {
public:
    FourBitPins(uint8_t rsPin, uint8_t enablePin, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : ParallelWiring(rsPin, enablePin) {
        connectFour(LCDK_PIN_D4, d4, d5, d6, d7);
    }

    lcdk_hd44780_link hd44780Link() { return lcdk_hd44780_4bit(beginPins()); }
    lcdk_st7920_link st7920Link() { return lcdk_st7920_4bit(beginPins()); }
};

class EightBitPins : public ParallelWiring {
public:
    EightBitPins(uint8_t rsPin, uint8_t enablePin, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3,
                 uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : ParallelWiring(rsPin, enablePin) {
        connectFour(LCDK_PIN_D0, d0, d1, d2, d3);
        connectFour(LCDK_PIN_D4, d4, d5, d6, d7);
    }

    lcdk_hd44780_link hd44780Link() { return lcdk_hd44780_8bit(beginPins()); }
    lcdk_st7920_link st7920Link() { return lcdk_st7920_8bit(beginPins()); }
};

/* An HT1621 (CS, WR, DATA), or an ST7920 with PSB low (CS, SCLK, SID). */
class SerialPins : public PinWiring {
public:
    SerialPins(uint8_t selectPin, uint8_t clockPin, uint8_t dataPin) {
        connect(LCDK_PIN_CS, selectPin);
        connect(LCDK_PIN_SCLK, clockPin);
        connect(LCDK_PIN_SID, dataPin);
    }

    lcdk_st7920_link st7920Link() { return lcdk_st7920_serial(beginPins()); }
    lcdk_ht1621_link ht1621Link() { return lcdk_ht1621_serial(beginPins()); }
};

} // namespace lcdkit

#endif
