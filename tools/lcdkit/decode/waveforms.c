#include "waveforms.h"

#include <stdlib.h>

#include "common/message.h"

#define PULSES_KEPT 8192u
#define GIVE_UP_AFTER 1024 /* clocks that lead to nothing */
#define NAMED_BONUS 1000000

/* From one rising edge of a channel to the next. Each has a bit for every channel. */
typedef struct pulse {
    uint64_t levels;     /* at the edge */
    uint64_t moved;      /* since the edge before */
    uint64_t moved_high; /* after the edge, and before the fall */
} pulse;

/* Any channel may be the clock. */
typedef struct clock_line {
    pulse *pulses;
    size_t count;
    uint64_t moved, ever_moved;
} clock_line;

typedef struct survey {
    const channel_map *named;
    unsigned buses;
    uint64_t recording; /* the channels that have room for more pulses */
    clock_line clocks[CAPTURE_MAX_CHANNELS];
    waveform_match best;
} survey;

/* Between a START and the next START or STOP lie nine clocks a byte. */
static int score_i2c(const clock_line *clock, uint64_t sda) {
    int good = 0;
    int bad = 0;
    int clocks = -1;
    for (size_t i = 0; i < clock->count && bad < good + GIVE_UP_AFTER; i++) {
        if ((clock->pulses[i].moved_high & sda) != 0) {
            const bool whole = clocks > 0 && clocks % 9 == 0;
            good += whole ? clocks : 0;
            bad += whole ? 0 : clocks + 1;
            clocks = 0;
        } else if (clocks >= 0) {
            clocks++;
        }
    }
    return good > 2 * bad ? good : 0;
}

/* A start byte, then bytes in two halves that each end in four zeros. */
static int score_st7920(const clock_line *clock, uint64_t sid) {
    int good = 0;
    uint32_t bits = 0;
    size_t next_byte = SIZE_MAX;
    for (size_t i = 0; i < clock->count; i++) {
        bits = bits << 1 | ((clock->pulses[i].levels & sid) != 0);
        /* An instruction of all zeros is none, and is what a slow signal looks like. */
        const bool opens = (bits & 0xFD0F0F) == 0xF80000 && (bits & 0x02F0F0) != 0;
        if (opens || (i == next_byte && (bits & 0x0F0F) == 0)) {
            good += opens ? 24 : 16;
            next_byte = i + 16;
        }
    }
    return (size_t)good * 4 >= clock->count ? good : 0;
}

/* A frame opens with 100 for commands of nine bits, or with 101 or 110 for an address and nibbles.
 */
static int score_ht1621_frame(unsigned id, int clocks) {
    const bool exact =
        id == 4 ? clocks >= 12 && clocks % 9 == 3
                : (id == 5 && clocks >= 13 && clocks % 4 == 1) || (id == 6 && clocks == 9);
    const bool padded = (id == 4 || id == 5) && clocks >= 16 && clocks % 8 == 0;
    return exact ? clocks : padded ? clocks / 2 : -2 * clocks;
}

static int score_ht1621(const clock_line *clock, uint64_t cs, uint64_t data) {
    int score = 0;
    int clocks = -1;
    unsigned id = 0;
    for (size_t i = 0; i < clock->count && score > -GIVE_UP_AFTER && clocks < GIVE_UP_AFTER; i++) {
        const pulse *const edge = &clock->pulses[i];
        if ((edge->moved & cs) != 0) {
            score += clocks > 0 ? score_ht1621_frame(id, clocks) : 0;
            clocks = 0;
            id = 0;
        }
        if (clocks >= 0 && (edge->levels & cs) == 0) {
            id = clocks++ < 3 ? id << 1 | ((edge->levels & data) != 0) : id;
        }
    }
    const int last = clocks > 0 ? score_ht1621_frame(id, clocks) : 0;
    return score + (last > 0 ? last : 0);
}

static void consider(survey *search, bus_kind bus, int score, const channel_map *map) {
    const channel_map *const named = search->named;
    bool as_named = true;
    for (signal_id signal = 0; signal < SIGNAL_COUNT && score > 0; signal++) {
        const bool differs = channel_bit(map, signal) != channel_bit(named, signal);
        if (differs && (signals_needed(bus) & SIGNAL_BIT(signal)) != 0) {
            as_named = false;
            score = (named->forced & SIGNAL_BIT(signal)) != 0 ? 0 : score;
        }
    }
    score += score > 0 && as_named ? NAMED_BONUS : 0;
    if (score > search->best.score) {
        search->best = (waveform_match){score, bus, *map, search->best.moving};
    }
}

static channel_map two_signals(signal_id clock, unsigned clock_channel, signal_id data,
                               unsigned data_channel) {
    channel_map map = {0};
    map_signal(&map, clock, clock_channel);
    map_signal(&map, data, data_channel);
    return map;
}

/* The ST7920's CS is optional: it is the line that moves, and is high at every clock. */
static void add_st7920_select(const clock_line *clock, channel_map *map) {
    uint64_t candidates = clock->ever_moved & ~channel_bits(map);
    for (size_t i = 1; i < clock->count; i++) {
        candidates &= clock->pulses[i].levels;
    }
    if (candidates != 0) {
        map_signal(map, SIGNAL_CS, (unsigned)__builtin_ctzll(candidates));
    }
}

static void try_pair(survey *search, unsigned clock_channel, unsigned data_channel) {
    const clock_line *const clock = &search->clocks[clock_channel];
    const uint64_t data = UINT64_C(1) << data_channel;
    if ((search->buses >> BUS_I2C & 1) != 0) {
        const channel_map map = two_signals(SIGNAL_SCL, clock_channel, SIGNAL_SDA, data_channel);
        consider(search, BUS_I2C, score_i2c(clock, data), &map);
    }
    const int st7920_score = (search->buses >> BUS_ST7920 & 1) != 0 ? score_st7920(clock, data) : 0;
    if (st7920_score > 0) {
        channel_map map = two_signals(SIGNAL_SCLK, clock_channel, SIGNAL_SID, data_channel);
        add_st7920_select(clock, &map);
        consider(search, BUS_ST7920, st7920_score, &map);
    }
    uint64_t selects = clock->ever_moved & ~data & ~(UINT64_C(1) << clock_channel);
    for (; selects != 0 && (search->buses >> BUS_HT1621 & 1) != 0; selects &= selects - 1) {
        const unsigned cs = (unsigned)__builtin_ctzll(selects);
        channel_map map = two_signals(SIGNAL_WR, clock_channel, SIGNAL_DATA, data_channel);
        map_signal(&map, SIGNAL_CS, cs);
        consider(search, BUS_HT1621, score_ht1621(clock, UINT64_C(1) << cs, data), &map);
    }
}

static void try_clock(survey *search, unsigned channel) {
    uint64_t others = search->clocks[channel].ever_moved & ~(UINT64_C(1) << channel);
    for (; others != 0; others &= others - 1) {
        try_pair(search, channel, (unsigned)__builtin_ctzll(others));
    }
}

static void record_change(survey *search, uint64_t before, uint64_t after) {
    const uint64_t changed = before ^ after;
    search->best.moving |= changed;
    for (uint64_t left = search->recording; left != 0; left &= left - 1) {
        const unsigned channel = (unsigned)__builtin_ctzll(left);
        clock_line *const clock = &search->clocks[channel];
        clock->moved |= changed;
        clock->ever_moved |= changed;
        if (((before & after) >> channel & 1) != 0) {
            clock->pulses[clock->count - 1].moved_high |= changed;
        } else if ((after >> channel & 1) != 0) {
            clock->pulses[clock->count++] = (pulse){after, clock->moved, 0};
            clock->moved = 0;
        }
        if (clock->count == PULSES_KEPT) {
            search->recording &= ~(UINT64_C(1) << channel);
            try_clock(search, channel);
        }
    }
}

waveform_match find_waveform(capture *recording, const channel_map *named, unsigned buses) {
    survey search = {.named = named, .buses = buses};
    const unsigned channel_count = capture_describe(recording)->channel_count;
    for (unsigned channel = 0; channel < channel_count; channel++) {
        search.clocks[channel].pulses = tool_allocate(PULSES_KEPT * sizeof(pulse));
        search.clocks[channel].count = 1; /* for a line that is high from the start */
        search.recording |= UINT64_C(1) << channel;
    }
    const capture_change *changes = NULL;
    capture_rewind(recording, UINT64_MAX);
    size_t count = capture_read(recording, &changes);
    for (uint64_t levels = count != 0 ? changes[0].levels : 0; count != 0;
         count = search.best.score == 0 ? capture_read(recording, &changes) : 0) {
        for (size_t i = 0; i < count; i++) {
            record_change(&search, levels, changes[i].levels);
            levels = changes[i].levels;
        }
        /* A line that is busier than the clock is neither its data nor its select. */
        capture_ignore(recording, ~search.recording);
    }
    for (unsigned channel = 0; channel < channel_count; channel++) {
        if ((search.recording >> channel & 1) != 0) {
            try_clock(&search, channel);
        }
        free(search.clocks[channel].pulses);
    }
    return search.best;
}
