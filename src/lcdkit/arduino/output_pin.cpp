#ifdef ARDUINO

#include "lcdkit/arduino/output_pin.h"

namespace lcdkit {

#ifdef ARDUINO_ARCH_AVR

bool OutputPin::begin(bool high) {
    if (pin_ >= NUM_DIGITAL_PINS) {
        portBit_ = 0;
        port_ = &portBit_;
        return false;
    }
    portBit_ = digitalPinToBitMask(pin_);
    port_ = portOutputRegister(digitalPinToPort(pin_));
    /* The level first, so that there is no glitch. This also ends any PWM. */
    digitalWrite(pin_, high ? HIGH : LOW);
    pinMode(pin_, OUTPUT);
    return true;
}

#else

bool OutputPin::begin(bool high) {
    if (pin_ != kNoPin) {
        pinMode(pin_, OUTPUT);
    }
    write(high);
    return pin_ != kNoPin;
}

#endif

} // namespace lcdkit

#endif
