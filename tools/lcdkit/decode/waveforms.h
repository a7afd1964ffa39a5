/* Tells I2C, the ST7920's serial frames and the HT1621's from the shape of their signals. */
#ifndef TOOLS_LCDKIT_DECODE_WAVEFORMS_H
#define TOOLS_LCDKIT_DECODE_WAVEFORMS_H

#include "channels.h"

typedef struct waveform_match {
    int score; /* the clocks that are part of well-formed frames; 0 if nothing was found */
    bus_kind bus;
    channel_map map;
    uint64_t moving; /* the channels that changed at all, as far as the search read */
} waveform_match;

/* Looks for one of `buses`, a bit for each, and reads no further than it must. Channels that are
 * `named` for a bus and carry it are preferred, and forced ones are kept. */
waveform_match find_waveform(capture *recording, const channel_map *named, unsigned buses);

#endif
