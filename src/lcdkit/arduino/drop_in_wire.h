/* The backpack of the class LiquidCrystal_I2C. Internal. */
#ifndef LCDKIT_ARDUINO_DROP_IN_WIRE_H
#define LCDKIT_ARDUINO_DROP_IN_WIRE_H

#include "lcdkit/arduino/wire_wiring.h"
#include "lcdkit/hd44780/facade/hd44780_facade.h"

namespace lcdkit {

/* The driver paces its bytes by the bus's rate, and a sketch may call Wire.setClock at any time. */
class DropInBackpack : public WireWiring {
public:
    explicit DropInBackpack(uint8_t address) : WireWiring(address, Wire) {}
    DropInBackpack(DropInBackpack &&other) noexcept : DropInBackpack(other.address_) {}
    DropInBackpack &operator=(DropInBackpack &&other) noexcept {
        address_ = other.address_;
        return *this;
    }

    lcdk_hd44780_link hd44780Link() {
        beginWire();
        bus_.hz = rateHz();
        return lcdk_hd44780_pcf8574(&bus_, address_, LCDK_BACKPACK_COMMON);
    }

    void followClock(lcdk_hd44780 *lcd) {
        if (bus_.hz != rateHz()) {
            bus_.hz = rateHz();
            lcdk_facade_follow_rate(lcd);
        }
    }

private:
    static constexpr uint32_t kFastHz = 400000;
    static constexpr uint32_t kFastestHz = 1000000;

    /* Never below the real rate. A core that cannot be asked is taken to run at 400 kHz. */
    static uint32_t rateHz() {
#if defined(ARDUINO_ARCH_AVR) && defined(TWBR)
        const uint16_t cycles = static_cast<uint16_t>(16u + 2u * TWBR);
        return cycles >= F_CPU / kStandardHz ? +kStandardHz
               : cycles >= F_CPU / kFastHz   ? +kFastHz
                                             : +kFastestHz;
#else
        return kFastHz;
#endif
    }
};

} // namespace lcdkit

#endif
