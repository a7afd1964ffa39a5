/* Follows SCL and SDA as a bystander, who sees every device's bytes and the true acknowledges. */
#ifndef TOOLS_LCDKIT_DECODE_I2C_LISTENER_H
#define TOOLS_LCDKIT_DECODE_I2C_LISTENER_H

#include <stdbool.h>
#include <stdint.h>

typedef enum i2c_event { I2C_NOTHING, I2C_START, I2C_STOP, I2C_ADDRESS, I2C_DATA } i2c_event;

typedef struct i2c_listener {
    bool scl, sda;
    bool in_transfer, has_address;
    uint8_t bit_count;
    uint8_t byte;      /* the last one, after I2C_ADDRESS or I2C_DATA */
    bool acknowledged; /* likewise */
    uint8_t address;   /* of this transfer, in 7 bits */
    bool reading;
} i2c_listener;

/* SDA that changes in the same sample as SCL is taken to have changed while SCL was low. */
static inline i2c_event i2c_listen(i2c_listener *bus, bool scl, bool sda) {
    const bool rose = scl && !bus->scl;
    const bool condition = scl && bus->scl && sda != bus->sda;
    bus->scl = scl;
    bus->sda = sda;
    if (condition) {
        bus->in_transfer = !sda;
        bus->has_address = false;
        bus->bit_count = 0;
        return sda ? I2C_STOP : I2C_START;
    }
    if (!rose || !bus->in_transfer) {
        return I2C_NOTHING;
    }
    if (bus->bit_count++ < 8) {
        bus->byte = (uint8_t)(bus->byte << 1 | sda);
        return I2C_NOTHING;
    }
    bus->bit_count = 0;
    bus->acknowledged = !sda;
    if (bus->has_address) {
        return I2C_DATA;
    }
    bus->has_address = true;
    bus->address = bus->byte >> 1;
    bus->reading = (bus->byte & 1) != 0;
    return I2C_ADDRESS;
}

#endif
