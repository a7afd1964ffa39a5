#include "size_bus.h"

volatile int32_t size_input;
static volatile uint16_t data_register;

static uint32_t now_us(void *context) {
    (void)context;
    return (uint32_t)size_input;
}

static lcdk_status start(void *context, lcdk_transfer *transfer) {
    (void)context;
    for (uint8_t i = 0; i < transfer->length; i++) {
        data_register = transfer->data[i];
    }
    return (lcdk_status)data_register;
}

static lcdk_status write_pins(void *context, uint16_t mask, uint16_t levels, uint16_t hold_ns) {
    (void)context;
    data_register = mask & levels;
    data_register = hold_ns;
    return LCDK_OK;
}

const lcdk_bus size_bus = {
    .now_us = now_us, .start = start, .write_pins = write_pins, .hz = 100000};
