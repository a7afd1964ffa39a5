#ifdef ARDUINO

#include "lcdkit/arduino/pin_wiring.h"

namespace lcdkit {
namespace {

void hold(uint16_t ns) {
#ifdef ARDUINO_ARCH_AVR
    /* The way from one call to the next takes longer than this. */
    constexpr uint16_t kFreeNs = 1000;
#else
    constexpr uint16_t kFreeNs = 0;
#endif
    if (ns > kFreeNs) {
        /* Rounded up with no division, and one more for a core that counts whole ticks. */
        delayMicroseconds((ns >> 10) + (ns >> 15) + 2u);
    }
}

} // namespace

PinWiring::PinWiring() : lines_(), connected_(0), outputs_(0) {}

void PinWiring::connect(lcdk_pin line, uint8_t pin) {
    const uint16_t lineBit = LCDK_PIN_BIT(line);
    connected_ &= static_cast<uint16_t>(~lineBit);
    outputs_ &= connected_;
    lines_[line].pin = pin;
#ifdef ARDUINO_ARCH_AVR
    if (pin >= NUM_DIGITAL_PINS) {
        return;
    }
    lines_[line].portBit = digitalPinToBitMask(pin);
    lines_[line].port = portOutputRegister(digitalPinToPort(pin));
#endif
    if (pin != kNoPin) {
        connected_ |= lineBit;
    }
}

const lcdk_bus *PinWiring::beginPins() {
    beginBus(this);
    bus_.write_pins = onWritePins;
    outputs_ = 0;
    return &bus_;
}

void PinWiring::makeOutputs(uint16_t mask, uint16_t levels) {
    outputs_ |= mask;
    for (const Line *line = lines_; mask != 0; mask >>= 1, levels >>= 1, line++) {
        if ((mask & 1u) != 0) {
#ifdef ARDUINO_ARCH_AVR
            /* The level first, so that there is no glitch. This also ends any PWM. */
            digitalWrite(line->pin, (levels & 1u) != 0 ? HIGH : LOW);
#endif
            pinMode(line->pin, OUTPUT);
        }
    }
}

void PinWiring::writeLines(const Line *line, uint8_t mask, uint8_t levels) {
    for (; mask != 0; mask >>= 1, levels >>= 1, line++) {
        if ((mask & 1u) == 0) {
            continue;
        }
#ifdef ARDUINO_ARCH_AVR
        /* A digitalWrite for each line would take longer than the display does. */
        const uint8_t status = SREG;
        cli();
        if ((levels & 1u) != 0) {
            *line->port |= line->portBit;
        } else {
            *line->port &= static_cast<uint8_t>(~line->portBit);
        }
        SREG = status;
#else
        digitalWrite(line->pin, (levels & 1u) != 0 ? HIGH : LOW);
#endif
    }
}

void PinWiring::writePins(uint16_t mask, uint16_t levels) {
    mask &= connected_;
    if ((mask & ~outputs_) != 0) {
        makeOutputs(mask, levels);
    }
    writeLines(lines_, lowByte(mask), lowByte(levels));
    writeLines(lines_ + 8, highByte(mask), highByte(levels));
}

lcdk_status PinWiring::onWritePins(void *context, uint16_t mask, uint16_t levels, uint16_t holdNs) {
    static_cast<PinWiring *>(context)->writePins(mask, levels);
    hold(holdNs);
    return LCDK_OK;
}

ParallelWiring::ParallelWiring(uint8_t rsPin, uint8_t enablePin) {
    connect(LCDK_PIN_RS, rsPin);
    connect(LCDK_PIN_E, enablePin);
}

void ParallelWiring::connectFour(lcdk_pin first, uint8_t pin0, uint8_t pin1, uint8_t pin2,
                                 uint8_t pin3) {
    const uint8_t pins[] = {pin0, pin1, pin2, pin3};
    for (uint8_t i = 0; i < sizeof pins; i++) {
        connect(static_cast<lcdk_pin>(first + i), pins[i]);
    }
}

} // namespace lcdkit

#endif
