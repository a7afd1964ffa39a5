#ifdef ARDUINO

#include "lcdkit/arduino/drop_in_pins.h"

namespace lcdkit {
namespace {

/* Longer than any set-up or hold time, and half of E's cycle. */
void holdHalfAMicrosecond() {
#ifdef ARDUINO_ARCH_AVR
    _delay_loop_1(F_CPU / 6000000UL + 1); /* three cycles a turn */
#else
    delayMicroseconds(2); /* 1 may end at once on a core that counts whole ticks */
#endif
}

} // namespace

DropInPins::DropInPins(const Numbers &numbers) : dataCount_(numbers.fourBits ? 4 : 8) {
    registerSelect_.setNumber(numbers.rsPin);
    readWrite_.setNumber(numbers.rwPin);
    enable_.setNumber(numbers.enablePin);
    for (uint8_t i = 0; i < dataCount_; i++) {
        data_[i].setNumber(numbers.dataPins[i]);
    }
}

uint32_t DropInPins::nowUs(void *context) {
    return static_cast<DropInPins *>(context)->sleptUs_;
}

void DropInPins::sleepUs(void *context, uint32_t us) {
    constexpr uint16_t kLongestDelayUs = 10000; /* AVR's is right up to 16383 */
    const uint16_t delayUs = us < kLongestDelayUs ? static_cast<uint16_t>(us) : kLongestDelayUs;
    delayMicroseconds(delayUs);
    static_cast<DropInPins *>(context)->sleptUs_ += delayUs;
}

/* Every line is written each time, so displays may share all but E. */
void DropInPins::strobe(void *context, bool isData, uint8_t levels) {
    const DropInPins &self = *static_cast<DropInPins *>(context);
    self.registerSelect_.write(isData);
    const OutputPin *pin = self.data_;
    for (uint8_t left = self.dataCount_; left != 0; left--, levels >>= 1) {
        pin++->write((levels & 1u) != 0);
    }
    holdHalfAMicrosecond();
    self.enable_.write(true);
    holdHalfAMicrosecond();
    self.enable_.write(false);
    holdHalfAMicrosecond();
}

lcdk_hd44780_link DropInPins::hd44780Link() {
    enable_.begin(false);
    readWrite_.begin(false);
    registerSelect_.begin(false);
    for (uint8_t i = 0; i < dataCount_; i++) {
        data_[i].begin(false);
    }
    port_.bus.context = this;
    port_.bus.now_us = nowUs;
    port_.bus.sleep_us = sleepUs;
    port_.strobe = strobe;
    port_.eight_bits = dataCount_ == 8;
    return lcdk_facade_pins_link(&port_);
}

} // namespace lcdkit

#endif
