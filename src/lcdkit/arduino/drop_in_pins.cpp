#ifdef ARDUINO

#include "lcdkit/arduino/drop_in_pins.h"

namespace lcdkit {

uint32_t DropInPins::nowUs(void *context) {
    return static_cast<DropInPins *>(static_cast<PinWiring *>(context))->sleptUs_;
}

void DropInPins::sleepUs(void *context, uint32_t us) {
    constexpr uint16_t kLongestDelayUs = 10000; /* AVR's is right up to 16383 */
    const uint16_t delayUs = us < kLongestDelayUs ? static_cast<uint16_t>(us) : kLongestDelayUs;
    delayMicroseconds(delayUs);
    static_cast<DropInPins *>(static_cast<PinWiring *>(context))->sleptUs_ += delayUs;
}

lcdk_hd44780_link DropInPins::hd44780Link() {
    const uint8_t *pins = numbers_.dataPins;
    connect(LCDK_PIN_RS, numbers_.rsPin);
    connect(LCDK_PIN_RW, numbers_.rwPin);
    connect(LCDK_PIN_E, numbers_.enablePin);
    if (!numbers_.fourBits) {
        connectFour(LCDK_PIN_D0, pins[0], pins[1], pins[2], pins[3]);
        pins += 4;
    }
    connectFour(LCDK_PIN_D4, pins[0], pins[1], pins[2], pins[3]);
    beginPins();
    bus_.now_us = nowUs;
    bus_.sleep_us = sleepUs;
    bus_.clock_step_us = 0;
    return numbers_.fourBits ? lcdk_hd44780_4bit(&bus_) : lcdk_hd44780_8bit(&bus_);
}

} // namespace lcdkit

#endif
