/* Which of the analyser's channels carries which signal: by --map, or by its name. */
#ifndef TOOLS_LCDKIT_DECODE_CHANNELS_H
#define TOOLS_LCDKIT_DECODE_CHANNELS_H

#include "capture/capture.h"

typedef enum signal_id {
    SIGNAL_D0,
    SIGNAL_D4 = 4,
    SIGNAL_D7 = 7,
    SIGNAL_RS,
    SIGNAL_RW,
    SIGNAL_E,
    SIGNAL_E2,
    SIGNAL_BL,
    SIGNAL_SCL,
    SIGNAL_SDA,
    SIGNAL_CS,
    SIGNAL_SCLK,
    SIGNAL_SID,
    SIGNAL_WR,
    SIGNAL_DATA,
    SIGNAL_RD,
    SIGNAL_COUNT
} signal_id;

#define SIGNAL_BIT(signal) (UINT32_C(1) << (signal))

typedef enum bus_kind { BUS_PINS, BUS_I2C, BUS_ST7920, BUS_HT1621, BUS_COUNT } bus_kind;

typedef struct channel_map {
    uint32_t found;  /* a bit for each signal that has a channel */
    uint32_t forced; /* those that --map gave */
    uint8_t channels[SIGNAL_COUNT];
} channel_map;

const char *signal_name(signal_id signal);
uint32_t signals_needed(bus_kind bus);
uint32_t signals_used(bus_kind bus);

/* `option` is the text of --map, or NULL. Prints an error and returns false if it is bad. */
bool map_channels(const capture_info *info, const char *option, channel_map *map);
void map_signal(channel_map *map, signal_id signal, unsigned channel);

/* The bit of the signal's channel, or 0; and the bits of all that have one. */
uint64_t channel_bit(const channel_map *map, signal_id signal);
uint64_t channel_bits(const channel_map *map);

#endif
