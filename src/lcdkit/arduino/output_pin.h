/* One Arduino pin as an output. Internal, but for kNoPin. */
#ifndef LCDKIT_ARDUINO_OUTPUT_PIN_H
#define LCDKIT_ARDUINO_OUTPUT_PIN_H

#include "lcdkit/arduino/wiring.h"

namespace lcdkit {

/* For a line that is tied or not connected. */
constexpr uint8_t kNoPin = 255;

class OutputPin {
public:
    void setNumber(uint8_t pin) { pin_ = pin; }

    /* Makes it an output. Returns false if there is no such pin; write then does nothing. */
    bool begin(bool high);

#ifdef ARDUINO_ARCH_AVR
    /* A digitalWrite for each line would take longer than the display does. */
    __attribute__((always_inline)) void write(bool high) const {
        const uint8_t status = SREG;
        cli();
        *port_ = static_cast<uint8_t>(high ? *port_ | portBit_ : *port_ & ~portBit_);
        SREG = status;
    }
#else
    void write(bool high) const {
        if (pin_ != kNoPin) {
            digitalWrite(pin_, high ? HIGH : LOW);
        }
    }
#endif

private:
    uint8_t pin_ = kNoPin;
#ifdef ARDUINO_ARCH_AVR
    uint8_t portBit_ = 0;
    volatile uint8_t *port_ = nullptr;
#endif
};

} // namespace lcdkit

#endif
