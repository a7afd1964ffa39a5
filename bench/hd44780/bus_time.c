/* Virtual bus time of the HD44780 workloads, on the slowest chip. Prints names and numbers. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <lcdkit.h>
#include <lcdkit/port/sim.h>
#include <lcdkit/sim.h>

#define BYTE_MS 0.09 /* at 100 kHz */
#define TRANSACTION_MS 0.11
#define RANDOM_UPDATES 5000u

typedef struct bench {
    lcdk_sim *sim;
    lcdk_sim_hd44780 *chip;
    lcdk_sim_port *port;
    lcdk_hd44780 lcd;
    LCDK_HD44780_MEMORY(memory, 20, 4, 0);
} bench;

static uint64_t violations;

static void set_up(bench *b, uint8_t columns, uint8_t rows, uint32_t i2c_hz) {
    const bool on_pins = i2c_hz == 0;
    b->sim = lcdk_sim_new();
    b->chip = lcdk_sim_hd44780_new(
        b->sim, &(lcdk_sim_hd44780_config){.columns = columns,
                                           .rows = rows,
                                           .link = on_pins ? LCDK_SIM_4BIT : LCDK_SIM_PCF8574,
                                           .i2c_max_hz = i2c_hz});
    b->port = lcdk_sim_port_new(
        b->sim,
        &(lcdk_sim_port_config){.kind = on_pins ? LCDK_SIM_PORT_PINS : LCDK_SIM_PORT_I2C,
                                .wires = lcdk_sim_connector(lcdk_sim_hd44780_module(b->chip)),
                                .hz = i2c_hz});
    const lcdk_bus *const bus = lcdk_sim_port_bus(b->port);
    lcdk_hd44780_init(&b->lcd,
                      &(lcdk_hd44780_config){
                          .link = on_pins ? lcdk_hd44780_4bit(bus)
                                          : lcdk_hd44780_pcf8574(bus, 0x27, LCDK_BACKPACK_COMMON),
                          .columns = columns,
                          .rows = rows,
                          .memory = &b->memory,
                          .memory_size = sizeof b->memory,
                          .rom = &lcdk_rom_a00,
                          .scripts = lcdk_all_scripts});
}

static void tear_down(bench *b) {
    violations += lcdk_sim_violation_count(b->sim);
    lcdk_sim_free(b->sim);
}

/* Clears, draws and flushes. Returns the time from the first byte until flush returned. */
static double show(bench *b, const char *const *rows) {
    lcdk_sim_module *const module = lcdk_sim_hd44780_module(b->chip);
    lcdk_hd44780_clear(&b->lcd);
    for (uint8_t row = 0; row < lcdk_sim_row_count(module); row++) {
        lcdk_hd44780_print_at(&b->lcd, row, 0, rows[row]);
    }
    bool right = lcdk_hd44780_flush(&b->lcd, 1000) == LCDK_OK;
    for (uint8_t row = 0; row < lcdk_sim_row_count(module); row++) {
        right = right && strncmp(lcdk_sim_row(module, row), rows[row], strlen(rows[row])) == 0;
    }
    if (!right) {
        fputs("bench-hd44780: the glass is wrong\n", stderr);
        exit(EXIT_FAILURE);
    }
    const lcdk_sim_traffic traffic = lcdk_sim_port_take_traffic(b->port);
    return traffic.transfers == 0 ? 0 : (double)(lcdk_sim_now(b->sim) - traffic.first_ns) / 1e6;
}

static const char *const capitals[] = {"ABCDEFGHIJKLMNOPQRST", "BCDEFGHIJKLMNOPQRSTU",
                                       "CDEFGHIJKLMNOPQRSTUV", "DEFGHIJKLMNOPQRSTUVW"};
static const char *const digits[] = {"01234567890123456789", "12345678901234567890",
                                     "23456789012345678901", "34567890123456789012"};

static void measure_full(const char *name, uint32_t i2c_hz) {
    bench b;
    set_up(&b, 20, 4, i2c_hz);
    show(&b, capitals);
    printf("%s %f\n", name, show(&b, digits));
    tear_down(&b);
}

static void measure_start(void) {
    bench b;
    set_up(&b, 20, 4, 100000);
    const char *const rows[] = {"Hello, world!", "Second row: 14", "The third row is 19",
                                "And the last: 17."};
    printf("start %f\n", show(&b, rows));
    printf("unchanged %f\n", show(&b, rows));
    tear_down(&b);
}

static void measure_tick(void) {
    bench b;
    set_up(&b, 16, 2, 100000);
    double total_ms = 0;
    for (unsigned second = 0; second <= 60; second++) {
        char time[32];
        snprintf(time, sizeof time, "  FRI 04:%02u:%02u  ", 49 + second / 60, second % 60);
        const double ms = show(&b, (const char *[]){time, "      27.12.19  "});
        total_ms += second == 0 ? 0 : ms;
    }
    printf("tick %f\n", total_ms / 60);
    tear_down(&b);
}

/* One transaction; 4 bytes an operation and 1 for each change of RS; gaps of one cell bridged.
 * `changed` is in DDRAM order, `counter` is the cell that the chip points at, and RS is high. */
static double floor_ms(const bool changed[80], int counter) {
    unsigned bytes = 0;
    for (int cell = 0; cell < 80; cell++) {
        if (changed[cell]) {
            bytes += 4u + (cell == counter ? 0u : cell == counter + 1 ? 4u : 1u + 4u + 1u);
            counter = cell + 1;
        }
    }
    return bytes * BYTE_MS + TRANSACTION_MS;
}

static uint32_t random_below(uint32_t limit) {
    static uint64_t seed = 1;
    seed = seed * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)((seed >> 32) * limit >> 32);
}

static void measure_random_updates(void) {
    static const uint8_t rows_in_ddram_order[] = {0, 2, 1, 3};
    char text[4][21];
    const char *const rows[] = {text[0], text[1], text[2], text[3]};
    for (size_t row = 0; row < 4; row++) {
        memcpy(text[row], digits[row], sizeof text[row]);
    }
    bench b;
    set_up(&b, 20, 4, 100000);
    show(&b, rows);
    double worst = 0;
    for (uint32_t update = 0; update < RANDOM_UPDATES; update++) {
        const uint32_t density = 1 + random_below(update % 2 == 0 ? 80 : 8);
        bool changed[80];
        for (size_t cell = 0; cell < 80; cell++) {
            changed[cell] = random_below(80) < density;
            char *const digit = &text[rows_in_ddram_order[cell / 20]][cell % 20];
            *digit = (char)(*digit ^ changed[cell]);
        }
        const uint8_t address = lcdk_sim_hd44780_inspect(b.chip, 0).address;
        /* The datasheet does not say that the counter wraps after the last cell, as the model's
         * does. */
        const int counter = address == 0 ? 80 : address / 0x40 * 40 + address % 0x40;
        const double ratio = show(&b, rows) / floor_ms(changed, counter);
        worst = ratio > worst ? ratio : worst;
    }
    printf("worst_ratio %f\n", worst);
    tear_down(&b);
}

static void measure_repair(void) {
    const uint64_t span_ns = 10 * LCDK_REPAIR_DEFAULT_MS * LCDK_SIM_MS;
    bench b;
    set_up(&b, 20, 4, 100000);
    show(&b, (const char *[]){"ąćęłńśźż", digits[1], digits[2], digits[3]});
    lcdk_hd44780_set_repair(&b.lcd, LCDK_REPAIR_DEFAULT_MS);
    lcdk_sim_poll_for(b.port, &b.lcd.display, LCDK_SIM_MS * LCDK_REPAIR_DEFAULT_MS / 2);
    const uint64_t one_line_ns = lcdk_sim_hd44780_inspect(b.chip, 0).one_line_ns;
    lcdk_sim_poll_for(b.port, &b.lcd.display, span_ns);
    printf("repair_share %f\n",
           100.0 * (double)lcdk_sim_port_take_traffic(b.port).busy_ns / (double)span_ns);
    printf("one_line %f\n",
           (double)(lcdk_sim_hd44780_inspect(b.chip, 0).one_line_ns - one_line_ns) / 1e7);
    tear_down(&b);
}

int main(void) {
    measure_full("full", 100000);
    measure_full("full_400", 400000);
    measure_full("full_pins", 0);
    measure_start();
    measure_tick();
    measure_random_updates();
    measure_repair();
    printf("violations %llu\n", (unsigned long long)violations);
    return EXIT_SUCCESS;
}
