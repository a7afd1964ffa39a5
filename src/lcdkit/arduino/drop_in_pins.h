/* The pins of the class LiquidCrystal. Internal. */
#ifndef LCDKIT_ARDUINO_DROP_IN_PINS_H
#define LCDKIT_ARDUINO_DROP_IN_PINS_H

#include "lcdkit/arduino/pin_wiring.h"

namespace lcdkit {

/* Its clock counts only the time that it has spent in delayMicroseconds. So, like the original, it
 * works where micros() does not: in a global constructor, and with interrupts off. */
class DropInPins : public ParallelWiring {
public:
    struct Numbers {
        bool fourBits;
        uint8_t rsPin, rwPin, enablePin;
        uint8_t dataPins[8];
    };

    explicit DropInPins(const Numbers &numbers)
        : ParallelWiring(kNoPin, kNoPin), numbers_(numbers) {}
    DropInPins(DropInPins &&other) noexcept : DropInPins(other.numbers_) {}
    DropInPins &operator=(DropInPins &&other) noexcept {
        rewire(other.numbers_);
        return *this;
    }

    void rewire(const Numbers &numbers) { numbers_ = numbers; }
    lcdk_hd44780_link hd44780Link();

private:
    static uint32_t nowUs(void *context);
    static void sleepUs(void *context, uint32_t us);

    Numbers numbers_;
    uint32_t sleptUs_ = 0;
};

} // namespace lcdkit

#endif
