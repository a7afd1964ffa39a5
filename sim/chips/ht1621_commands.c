/* The HT1621's commands, and the counter behind its IRQ pin. */
#include <string.h>

#include "chips/ht1621_model.h"

#define SECOND_NS (1000u * LCDK_SIM_MS)

static const lcdk_sim_rule unknown = {"unknown-command", "A code that is not in the datasheet",
                                      "Send 8 bits of code and then one spare bit"};
static const lcdk_sim_rule test_mode = {"test-mode", "The factory's TEST command",
                                        "Never send 0xE0"};
static const lcdk_sim_rule no_bias = {"bias", "The display on before bias and commons were set",
                                      "Send BIAS & COM first: it has no default"};
static const lcdk_sim_rule not_cleared = {"counter-clear", "The counter enabled with no clear",
                                          "Send CLR TIMER or CLR WDT first"};

typedef enum action {
    SYSTEM,
    DISPLAY,
    TIME_BASE,
    WATCHDOG,
    TONE,
    CLEAR_WATCHDOG,
    CLEAR_TIME_BASE,
    CLOCK,
    BIAS,
    PITCH,
    IRQ,
    RATE,
    TEST
} action;

/* The datasheet's table. The first match counts: the two clears overlap. */
static const struct command {
    const char *pattern;
    action action;
    uint16_t value;
    const char *words;
} commands[] = {
    {"00000000", SYSTEM, 0, "SYS DIS: oscillator off"},
    {"00000001", SYSTEM, 1, "SYS EN: oscillator on"},
    {"00000010", DISPLAY, 0, "LCD OFF: display off"},
    {"00000011", DISPLAY, 1, "LCD ON: display on"},
    {"00000100", TIME_BASE, 0, "TIMER DIS: time base off"},
    {"00000101", WATCHDOG, 0, "WDT DIS: watchdog off"},
    {"00000110", TIME_BASE, 1, "TIMER EN: time base on"},
    {"00000111", WATCHDOG, 1, "WDT EN: watchdog on"},
    {"00001000", TONE, 0, "TONE OFF: buzzer off"},
    {"00001001", TONE, 1, "TONE ON: buzzer on"},
    {"0000111X", CLEAR_WATCHDOG, 0, "CLR WDT: restart the watchdog"},
    {"000011XX", CLEAR_TIME_BASE, 0, "CLR TIMER: restart the time base"},
    {"000101XX", CLOCK, LCDK_SIM_XTAL_32K, "XTAL 32K: clock from a crystal"},
    {"000110XX", CLOCK, LCDK_SIM_RC_256K, "RC 256K: clock from the chip's oscillator"},
    {"000111XX", CLOCK, LCDK_SIM_EXT_256K, "EXT 256K: clock from outside"},
    {"001000X0", BIAS, 2, "BIAS 1/2, 2 commons"},
    {"001001X0", BIAS, 3, "BIAS 1/2, 3 commons"},
    {"001010X0", BIAS, 4, "BIAS 1/2, 4 commons"},
    {"001000X1", BIAS, 2, "BIAS 1/3, 2 commons"},
    {"001001X1", BIAS, 3, "BIAS 1/3, 3 commons"},
    {"001010X1", BIAS, 4, "BIAS 1/3, 4 commons"},
    {"010XXXXX", PITCH, 4000, "TONE 4K: buzzer at 4 kHz"},
    {"011XXXXX", PITCH, 2000, "TONE 2K: buzzer at 2 kHz"},
    {"100X0XXX", IRQ, 0, "IRQ DIS: IRQ pin off"},
    {"100X1XXX", IRQ, 1, "IRQ EN: IRQ pin on"},
    {"101XX000", RATE, 1, "F1: time base 1 Hz, watchdog 4 s"},
    {"101XX001", RATE, 2, "F2: time base 2 Hz, watchdog 2 s"},
    {"101XX010", RATE, 4, "F4: time base 4 Hz, watchdog 1 s"},
    {"101XX011", RATE, 8, "F8: time base 8 Hz, watchdog 1/2 s"},
    {"101XX100", RATE, 16, "F16: time base 16 Hz, watchdog 1/4 s"},
    {"101XX101", RATE, 32, "F32: time base 32 Hz, watchdog 1/8 s"},
    {"101XX110", RATE, 64, "F64: time base 64 Hz, watchdog 1/16 s"},
    {"101XX111", RATE, 128, "F128: time base 128 Hz, watchdog 1/32 s"},
    {"11100000", TEST, 1, "TEST: factory test mode"},
    {"11100011", TEST, 0, "NORMAL: normal mode"},
};

static const struct command *find(uint8_t code) {
    for (size_t i = 0; i < sizeof commands / sizeof commands[0]; i++) {
        const char *const pattern = commands[i].pattern;
        int bit = 0;
        while (bit < 8 && (pattern[bit] == 'X' || pattern[bit] - '0' == (code >> (7 - bit) & 1))) {
            bit++;
        }
        if (bit == 8) {
            return &commands[i];
        }
    }
    return NULL;
}

/* SYS DIS cannot stop a clock that comes from outside. */
bool lcdk_sim_ht1621_running(const lcdk_sim_ht1621 *lcd) {
    return lcd->chip.system || lcd->chip.clock == LCDK_SIM_EXT_256K;
}

void lcdk_sim_ht1621_update_irq(void *model) {
    lcdk_sim_ht1621 *const lcd = model;
    if (lcd->config.replay) {
        return;
    }
    ht1621_counter *const counter = &lcd->counter;
    const uint64_t now_ns = lcdk_sim_now(lcd->sim);
    const bool running = lcdk_sim_ht1621_running(lcd);
    if (counter->stopped_ns != LCDK_SIM_NEVER) {
        counter->base_origin_ns += now_ns - counter->stopped_ns;
        counter->watchdog_origin_ns += now_ns - counter->stopped_ns;
    }
    counter->stopped_ns = running ? LCDK_SIM_NEVER : now_ns;

    const uint64_t half_period_ns = SECOND_NS / 2u / lcd->chip.time_base_hz;
    uint64_t next_ns = LCDK_SIM_NEVER;
    bool low = false;
    if (lcd->chip.watchdog) {
        const uint64_t expiry_ns = counter->watchdog_origin_ns + 8u * half_period_ns;
        counter->expired |= now_ns >= expiry_ns;
        low = counter->expired;
        next_ns = low ? LCDK_SIM_NEVER : expiry_ns;
    } else if (lcd->chip.time_base) {
        const uint64_t halves = (now_ns - counter->base_origin_ns) / half_period_ns;
        low = halves % 2u != 0;
        next_ns = counter->base_origin_ns + (halves + 1u) * half_period_ns;
    }
    lcdk_sim_timer_set(counter->timer, running && lcd->chip.irq_enabled ? next_ns : LCDK_SIM_NEVER);
    if (low && lcd->chip.irq_enabled) {
        lcdk_sim_drive(lcd->tap, LCDK_SIM_IRQ, 0);
    } else {
        lcdk_sim_release(lcd->tap, LCDK_SIM_IRQ);
    }
}

static void enable(lcdk_sim_ht1621 *lcd, const struct command *command, bool *enabled,
                   bool *cleared) {
    if (command->value != 0 && !*enabled) {
        if (!*cleared) {
            lcdk_sim_report(lcd->sim, &not_cleared, "%.*s came with no CLR TIMER or CLR WDT before",
                            (int)strcspn(command->words, ":"), command->words);
        }
        *cleared = false;
    }
    *enabled = command->value != 0;
}

static void set_counter(lcdk_sim_ht1621 *lcd, const struct command *command) {
    lcdk_sim_ht1621_state *const chip = &lcd->chip;
    ht1621_counter *const counter = &lcd->counter;
    if (command->action == TIME_BASE) {
        enable(lcd, command, &chip->time_base, &counter->clear_for_source);
        chip->watchdog &= !chip->time_base;
    } else if (command->action == WATCHDOG) {
        enable(lcd, command, &chip->watchdog, &counter->clear_for_source);
        chip->time_base = false;
    } else if (command->action == IRQ) {
        enable(lcd, command, &chip->irq_enabled, &counter->clear_for_irq);
    } else {
        counter->clear_for_source = counter->clear_for_irq = true;
        counter->base_origin_ns = lcdk_sim_now(lcd->sim);
        if (command->action == CLEAR_WATCHDOG) {
            counter->watchdog_origin_ns = counter->base_origin_ns;
            counter->expired = false;
        }
    }
}

static void perform(lcdk_sim_ht1621 *lcd, const struct command *command, uint8_t code) {
    lcdk_sim_ht1621_state *const chip = &lcd->chip;
    const bool on = command->value != 0;
    switch (command->action) {
    case SYSTEM:
        chip->system = on;
        /* SYS DIS turns off the bias generator too, which is what LCD ON turns on. */
        chip->display &= lcdk_sim_ht1621_running(lcd);
        break;
    case DISPLAY:
        chip->display = on;
        lcd->serial.switched = true;
        break;
    case TONE:
        lcd->tone = on;
        break;
    case CLOCK:
        chip->clock = (lcdk_sim_ht1621_clock)command->value;
        break;
    case BIAS:
        chip->commons = (uint8_t)command->value;
        chip->bias = (code & 1u) != 0 ? 3 : 2;
        break;
    case PITCH:
        lcd->pitch_hz = command->value;
        break;
    case RATE:
        chip->time_base_hz = (uint8_t)command->value;
        break;
    case TEST:
        chip->test_mode = on;
        if (on) {
            lcdk_sim_report(lcd->sim, &test_mode, "Command 0xE0 is for the factory's use only");
        }
        break;
    default:
        set_counter(lcd, command);
    }
}

static bool driving_glass(const lcdk_sim_ht1621 *lcd) {
    return lcd->chip.display && lcdk_sim_ht1621_running(lcd);
}

void lcdk_sim_ht1621_execute(void *model, uint8_t code) {
    lcdk_sim_ht1621 *const lcd = model;
    const struct command *const command = find(code);
    lcd->chip.commands++;
    if (command == NULL) {
        lcdk_sim_report(lcd->sim, &unknown, "Command 0x%02X is not in the datasheet", code);
        return;
    }
    lcdk_sim_log(lcd->sim, "%s", command->words);
    const bool was_driving = driving_glass(lcd);
    lcdk_sim_ht1621_update_irq(lcd); /* brings the counter up to now */
    perform(lcd, command, code);
    lcdk_sim_ht1621_update_irq(lcd);
    if (driving_glass(lcd) && !was_driving && lcd->chip.bias == 0) {
        lcdk_sim_report(lcd->sim, &no_bias, "The display went on before BIAS & COM was sent");
    }
    lcdk_sim_module_glass_changed(lcd->module);
}
