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

void writeLines(const OutputPin *line, uint8_t mask, uint8_t levels) {
    for (; mask != 0; mask >>= 1, levels >>= 1, line++) {
        if ((mask & 1u) != 0) {
            line->write((levels & 1u) != 0);
        }
    }
}

} // namespace

const lcdk_bus *PinWiring::beginPins() {
    beginBus(this);
    bus_.write_pins = onWritePins;
    connected_ = LCDK_PIN_BIT(LCDK_PIN_COUNT) - 1u;
    outputs_ = 0;
    return &bus_;
}

/* Not inlined, because it is rare and its caller is hot. */
__attribute__((noinline)) void PinWiring::makeOutputs(uint16_t mask, uint16_t levels) {
    outputs_ |= mask;
    uint16_t lineBit = 1;
    for (OutputPin &line : lines_) {
        if ((mask & lineBit) != 0 && !line.begin((levels & lineBit) != 0)) {
            connected_ ^= lineBit;
        }
        lineBit = static_cast<uint16_t>(lineBit << 1);
    }
}

lcdk_status PinWiring::onWritePins(void *context, uint16_t mask, uint16_t levels, uint16_t holdNs) {
    PinWiring &self = *static_cast<PinWiring *>(context);
    mask &= self.connected_;
    if ((mask & ~self.outputs_) != 0) {
        self.makeOutputs(mask, levels);
    } else {
        writeLines(self.lines_, lowByte(mask), lowByte(levels));
        writeLines(self.lines_ + 8, highByte(mask), highByte(levels));
    }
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
    for (size_t i = 0; i < sizeof pins; i++) {
        connect(static_cast<lcdk_pin>(first + i), pins[i]);
    }
}

} // namespace lcdkit

#endif
