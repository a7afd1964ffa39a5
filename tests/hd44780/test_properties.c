/* Random drawing, polling and failures, against a plain array of letters. */
#include <string.h>

#include "rig.h"

typedef struct letter {
    uint16_t exact;
    char stand_in;
} letter;

/* Plain ones first, then two from ROM A00, then those that need a slot. */
static const letter alphabet[] = {{' ', 0},    {'a', 0},    {'B', 0},    {'7', 0},    {'#', 0},
                                  {'z', 0},    {u'ä', 0},   {u'°', 0},   {u'ą', 'a'}, {u'ć', 'c'},
                                  {u'ł', 'l'}, {u'Ż', 'Z'}, {u'ř', 'r'}, {u'ů', 'u'}, {u'é', 'e'},
                                  {u'Ç', 'C'}, {u'ș', 's'}, {u'ő', 'o'}, {u'Д', 'D'}, {u'б', '6'},
                                  {u'ї', 'i'}, {u'λ', 'l'}, {u'Δ', 'D'}, {u'€', 'E'}};
#define PLAIN_LETTERS 6u

typedef struct world {
    rig r;
    uint64_t seed;
    uint8_t columns, rows;
    uint32_t letters; /* how much of the alphabet is drawn */
    uint8_t picture[4][80];
    bool failures;
} world;

static uint32_t chance(world *w, uint32_t limit) {
    return random_below(&w->seed, limit);
}

static void draw_something(world *w) {
    if (chance(w, 12) == 0) {
        lcdk_hd44780_clear(w->r.lcd);
        memset(w->picture, 0, sizeof w->picture);
    }
    const uint8_t row = (uint8_t)chance(w, w->rows);
    uint32_t column = chance(w, w->columns);
    lcdk_hd44780_move_to(w->r.lcd, row, (uint8_t)column);
    for (uint32_t count = 1 + chance(w, 12); count != 0; count--, column++) {
        const uint8_t pick = (uint8_t)chance(w, chance(w, 2) == 0 ? w->letters : PLAIN_LETTERS);
        const char ascii = (char)alphabet[pick].exact;
        if (pick < PLAIN_LETTERS) {
            lcdk_hd44780_write(w->r.lcd, &ascii, 1);
        } else {
            lcdk_hd44780_put(w->r.lcd, alphabet[pick].exact);
        }
        if (column < w->columns) {
            w->picture[row][column] = pick;
        }
    }
}

static void poll_at_random_times(world *w) {
    static const uint32_t longest_gaps_us[] = {3, 60, 60, 3000, 3000, 200000, UINT32_MAX};
    for (uint32_t polls = chance(w, 12); polls != 0; polls--) {
        lcdk_hd44780_poll(w->r.lcd);
        const uint32_t longest_us = longest_gaps_us[chance(w, COUNT_OF(longest_gaps_us))];
        lcdk_sim_run_for(w->r.sim, chance(w, longest_us) * LCDK_SIM_US + chance(w, 1000));
    }
}

/* Each cell has its letter or that letter's stand-in, and stand-ins only once eight are exact. */
static void judge_glass(world *w) {
    uint32_t exact = 0;
    uint32_t standing_in = 0;
    for (uint8_t row = 0; row < w->rows; row++) {
        for (uint8_t column = 0; column < w->columns; column++) {
            const uint8_t pick = w->picture[row][column];
            const uint32_t seen = rig_cell(&w->r, row, column).letter;
            if (seen == alphabet[pick].exact) {
                exact |= (uint32_t)(alphabet[pick].stand_in != 0) << pick;
            } else {
                assert_int_equal(seen, alphabet[pick].stand_in);
                standing_in |= 1u << pick;
            }
        }
    }
    assert_int_equal(exact & standing_in, 0);
    assert_true(standing_in == 0 || __builtin_popcount(exact) == 8);
    assert_int_equal(lcdk_hd44780_get_stand_ins(w->r.lcd, NULL, 0),
                     __builtin_popcount(standing_in));
}

static void run_world(rig_options options, uint64_t seed) {
    static const lcdk_status failures[] = {LCDK_NO_ACK, LCDK_BUS_ERROR, LCDK_TIMEOUT};
    world w = {.seed = seed, .columns = options.columns, .rows = options.rows};
    options.ascii_memory = chance(&w, 4) == 0;
    options.port.clock_start_us = UINT32_MAX - chance(&w, 120000);
    w.letters = options.ascii_memory ? PLAIN_LETTERS : COUNT_OF(alphabet);
    w.failures = chance(&w, 2) == 0;
    w.r = rig_new(options);
    if (!options.ascii_memory && chance(&w, 2) == 0) {
        lcdk_hd44780_set_repair(w.r.lcd, (uint16_t)(1 + chance(&w, 300)));
    }
    for (int round = 0; round < 4; round++) {
        for (uint32_t strokes = 1 + chance(&w, 8); strokes != 0; strokes--) {
            draw_something(&w);
            if (w.failures && chance(&w, 6) == 0) {
                lcdk_sim_port_fail_after(w.r.port, chance(&w, 100), failures[chance(&w, 3)]);
            }
            poll_at_random_times(&w);
        }
        rig_flush(&w.r);
        judge_glass(&w);
    }
    if (w.failures) {
        rig_discard(&w.r); /* a cut may leave E high */
    } else {
        rig_free(&w.r);
    }
}

static void the_glass_ends_up_as_the_picture(void **state) {
    (void)state;
    static const uint8_t shapes[][3] = {{8, 1},  {16, 1}, {16, 1, true}, {8, 2},  {16, 2}, {20, 2},
                                        {24, 2}, {40, 2}, {16, 4},       {20, 4}, {40, 4}, {80, 1}};
    uint64_t seed = 0;
    for (size_t link = 0; link < rig_link_count; link++) {
        for (size_t shape = 0; shape < COUNT_OF(shapes); shape++) {
            rig_options options = rig_links[link];
            options.columns = shapes[shape][0];
            options.rows = shapes[shape][1];
            options.split = shapes[shape][2];
            const bool two_chips = options.columns * options.rows > 80;
            for (int i = 0; i < 5 && !(two_chips && options.link == LCDK_SIM_AIP31068); i++) {
                run_world(options, ++seed);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_glass_ends_up_as_the_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
