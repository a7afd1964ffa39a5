/* Checking the configuration, and laying out rows and memory by it. */
#include "lcdkit/core/flash_read.h"
#include "lcdkit/hd44780/hd44780_internal.h"
#include "lcdkit/hd44780/hd44780_tables.h"

#define MAX_ROWS 4u

static bool set_geometry(lcdk_hd44780 *lcd, const lcdk_hd44780_config *config) {
    const uint8_t columns = config->columns;
    const uint8_t rows = config->rows;
    uint8_t layout = (uint8_t)(config->font_5x10 * LAYOUT_5X10);
    uint8_t second = SECOND_LINE;
    uint8_t third = SECOND_CHIP;
    uint8_t widest = LINE_LENGTH;
    if (rows == 1) {
        widest = 2 * LINE_LENGTH;
        layout |= (uint8_t)(config->split * (LAYOUT_SPLIT | LAYOUT_TWO_LINES));
    } else if (rows == 2) {
        layout |= LAYOUT_TWO_LINES;
    } else if (columns > LINE_LENGTH / 2) {
        layout |= LAYOUT_TWO_LINES | LAYOUT_TWO_CHIPS;
    } else {
        layout |= LAYOUT_TWO_LINES | LAYOUT_INTERLEAVED;
        second = columns;
        third = SECOND_LINE;
    }
    lcd->row_starts[1] = second;
    lcd->row_starts[2] = third;
    lcd->row_starts[3] = (uint8_t)(second + third);
    lcd->layout = layout;
    const bool can_split = rows == 1 && (columns & 1u) == 0;
    return (uint8_t)(columns - 1) < widest && (uint8_t)(rows - 1) < MAX_ROWS &&
           config->split <= can_split && (~layout & (LAYOUT_5X10 | LAYOUT_TWO_LINES)) != 0;
}

static bool set_memory(lcdk_hd44780 *lcd, const lcdk_hd44780_config *config) {
    const size_t least = 2u * (size_t)(uint8_t)(config->columns * config->rows);
    const size_t full = sizeof(lcdk_hd44780_extras) + 2u * least;
    const size_t size = config->memory_size;
    uint8_t *memory = config->memory;
    if (size >= full && LCDK_PADDING(memory, lcdk_hd44780_extras) == 0) {
        lcdk_fill(memory, 0, size);
        ((lcdk_hd44780_extras *)(void *)memory)->glyph_count = (uint16_t)((size - full) / 8u);
        memory += sizeof(lcdk_hd44780_extras);
        lcd->layout |= LAYOUT_EXTRAS;
    } else if (size < least || config->rom != NULL) {
        return false;
    }
    lcd->wanted = memory;
    return true;
}

lcdk_status lcdk_hd44780_init(lcdk_hd44780 *lcd, const lcdk_hd44780_config *config) {
    lcdk_display *const display = &lcd->display;
    lcdk_fill(lcd, 0, sizeof *lcd);
    if (config == NULL) {
        return LCDK_BAD_ARGUMENT;
    }
    lcd->modes = MODE_DISPLAY | MODE_BACKLIGHT;
    lcd->operations_per_transfer = config->characters_per_transfer;
    lcd->put = config->link.put;
    lcd->backpack = config->link.backpack;
    display->bus = config->link.bus;
    display->transfer.data = lcd->link.bytes;
    display->transfer.address = config->link.address;

    display->error = LCDK_BAD_ARGUMENT;
    if (display->bus != NULL && display->bus->now_us != NULL && config->memory != NULL &&
        set_geometry(lcd, config)) {
        (void)lcd->put(lcd, OP_ATTACH);
    }
    if (display->error == LCDK_OK && !set_memory(lcd, config)) {
        display->error = LCDK_NO_MEMORY;
    }
    /* A display whose init failed has no cells, so that drawing does nothing. */
    if (display->error == LCDK_OK) {
        lcd->columns = config->columns;
        lcd->rows = config->rows;
        lcdk_fill(lcd->wanted, ' ', cell_count(lcd));
        lcdk_hd44780_start_over(lcd);
        lcdk_display_begin(display, display->bus, lcdk_hd44780_text_step, POWER_ON_US);
        if (config->rom != NULL) {
            const lcdk_rom_attach attach = lcdk_flash_pointer(&config->rom->attach);
            attach(lcd, config);
        }
    }
    return (lcdk_status)display->error;
}

lcdk_status lcdk_hd44780_set_row_starts(lcdk_hd44780 *lcd, const uint8_t *addresses) {
    const uint8_t split = lcd->layout & LAYOUT_SPLIT;
    const uint8_t count = split != 0 && lcd->rows != 0 ? 2 : lcd->rows;
    if (addresses == NULL || count > MAX_ROWS || lcd->phase != PHASE_INIT) {
        return LCDK_BAD_ARGUMENT;
    }
    for (uint8_t row = 0; row < count; row++) {
        if (addresses[row] + (lcd->columns >> split) >= (int)SECOND_CHIP) {
            return LCDK_BAD_ARGUMENT;
        }
    }
    for (uint8_t row = 0; row < count; row++) {
        uint8_t *const start = &lcd->row_starts[stored_row(lcd, row)];
        *start = (uint8_t)((*start & SECOND_CHIP) | addresses[row]);
    }
    return LCDK_OK;
}
