/* Checking the configuration, and laying out rows and memory by it. */
#include "lcdkit/core/flash_read.h"
#include "lcdkit/hd44780/hd44780_internal.h"
#include "lcdkit/hd44780/hd44780_tables.h"

#define MAX_ROWS 4u

static bool set_geometry(lcdk_hd44780 *lcd, const lcdk_hd44780_config *config) {
    const uint8_t columns = config->columns;
    const uint8_t rows = config->rows;
    const uint8_t wiring = config->link.flags;
    uint8_t layout =
        (uint8_t)(wiring | config->split * LAYOUT_SPLIT | config->font_5x10 * LAYOUT_5X10);
    if (columns == 0 || rows == 0 || rows > MAX_ROWS ||
        columns > (rows == 1 ? 2 * LINE_LENGTH : LINE_LENGTH) ||
        (config->split && (rows != 1 || (columns & 1u) != 0))) {
        return false;
    }
    if (rows > 1 || config->split) {
        layout |= LAYOUT_TWO_LINES;
    }
    uint8_t second = SECOND_LINE;
    uint8_t third = SECOND_CHIP;
    if (rows > 2 && columns <= LINE_LENGTH / 2) {
        layout |= LAYOUT_INTERLEAVED;
        second = columns;
        third = SECOND_LINE;
    } else if (rows > 2) {
        layout |= LAYOUT_TWO_CHIPS;
    }
    lcd->row_starts[1] = second;
    lcd->row_starts[2] = third;
    lcd->row_starts[3] = (uint8_t)(second + third);
    lcd->layout = layout;
    const bool lacks_e2 = wiring == LAYOUT_8BIT && third == SECOND_CHIP && rows > 2;
    return !lacks_e2 && (~layout & (LAYOUT_5X10 | LAYOUT_TWO_LINES)) != 0;
}

static lcdk_status set_memory(lcdk_hd44780 *lcd, const lcdk_hd44780_config *config) {
    const size_t least = 2u * (size_t)config->columns * config->rows;
    const size_t full = sizeof(lcdk_hd44780_extras) + 2u * least;
    const size_t size = config->memory_size;
    uint8_t *memory = config->memory;
    if (size >= full && (uintptr_t)memory % sizeof(void *) == 0) {
        lcdk_fill(memory, 0, size);
        ((lcdk_hd44780_extras *)config->memory)->glyph_bytes = size - full;
        memory += sizeof(lcdk_hd44780_extras);
        lcd->layout |= LAYOUT_EXTRAS;
    } else if (size < least || config->rom != NULL) {
        return LCDK_NO_MEMORY;
    }
    lcd->wanted = memory;
    return LCDK_OK;
}

lcdk_status lcdk_hd44780_init(lcdk_hd44780 *lcd, const lcdk_hd44780_config *config) {
    lcdk_fill(lcd, 0, sizeof *lcd);
    lcdk_status status = LCDK_BAD_ARGUMENT;
    if (config->link.put != NULL && config->memory != NULL && set_geometry(lcd, config)) {
        status = (lcdk_status)config->link.status;
    }
    if (status == LCDK_OK) {
        status = set_memory(lcd, config);
    }
    lcd->display.error = (uint8_t)status;
    if (status != LCDK_OK) {
        return status; /* with no cells, so that drawing does nothing */
    }
    lcd->columns = config->columns;
    lcd->rows = config->rows;
    lcd->modes = MODE_DISPLAY | MODE_BACKLIGHT;
    lcd->operations_per_transfer = config->characters_per_transfer;
    lcd->put = config->link.put;
    lcd->spacers = config->link.spacers;
    lcd->backpack = config->link.backpack;
    lcd->display.transfer.data = lcd->link.bytes;
    lcd->display.transfer.address = config->link.address;
    lcdk_fill(lcd->wanted, ' ', cell_count(lcd));
    lcdk_hd44780_start_over(lcd);
    lcdk_display_begin(&lcd->display, config->link.bus, lcdk_hd44780_text_step, POWER_ON_US);
    if (config->rom != NULL) {
        const lcdk_rom_attach attach = lcdk_flash_pointer(&config->rom->attach);
        attach(lcd, config);
    }
    return LCDK_OK;
}

lcdk_status lcdk_hd44780_set_row_starts(lcdk_hd44780 *lcd, const uint8_t *addresses) {
    const uint8_t split = lcd->layout & LAYOUT_SPLIT;
    const uint8_t count = (uint8_t)(lcd->rows << split);
    if (addresses == NULL || count == 0 || lcd->phase != PHASE_INIT) {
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
