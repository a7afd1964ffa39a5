/* What a run prints: its shots, and what it has measured. */
#ifndef TOOLS_BOARD_SHOTS_H
#define TOOLS_BOARD_SHOTS_H

#include "lcdkit-board/bench.h"

#define SHOTS_VIEW_SIZE 1024u

typedef struct named_profile {
    const char *name;
    const cortex_m_profile *profile;
} named_profile;

typedef struct shots {
    const bench *bench;
    FILE *json; /* holds the shots back until the script is known to be good; NULL for text */
    uint64_t count;
    char view[SHOTS_VIEW_SIZE]; /* what a watch saw last */
    named_profile profiles[CORTEX_M_MAX_PROFILES];
    size_t profile_count;
} shots;

void shots_take(shots *self);

/* While on, each change of the rows, the LED or the buzzer is a shot. */
void shots_watch(shots *self, bool on);

/* Prints the JSON object, or the figures and violations. False if shots were lost. */
bool shots_finish(shots *self);

#endif
