/* The pins of the class LiquidCrystal. Internal. */
#ifndef LCDKIT_ARDUINO_DROP_IN_PINS_H
#define LCDKIT_ARDUINO_DROP_IN_PINS_H

#include "lcdkit/arduino/output_pin.h"
#include "lcdkit/hd44780/facade/hd44780_facade.h"

namespace lcdkit {

/* Its clock counts only the time that it has spent in delayMicroseconds. So, like the original, it
 * works where micros() does not: in a global constructor, and with interrupts off. */
class DropInPins {
public:
    struct Numbers {
        bool fourBits;
        uint8_t rsPin, rwPin, enablePin;
        uint8_t dataPins[8];
    };

    explicit DropInPins(const Numbers &numbers);

    lcdk_hd44780_link hd44780Link();

private:
    static uint32_t nowUs(void *context);
    static void sleepUs(void *context, uint32_t us);
    static void strobe(void *context, bool isData, uint8_t levels);

    lcdk_facade_pins port_ = {};
    uint32_t sleptUs_ = 0;
    uint8_t dataCount_;
    OutputPin registerSelect_, readWrite_, enable_;
    OutputPin data_[8];
};

} // namespace lcdkit

#endif
