#include "lcdkit/canvas/canvas_memory.h"
#include "lcdkit/st7920/st7920_driver.h"

#define POWER_ON_US 50000u /* the chip's 40 ms, and some for the module's reset circuit */
#define MIN_SPI_HZ UINT32_C(1000)
#define MAX_SPI_HZ UINT32_C(2500000)
/* Any slower, and a whole row would come close to LCDK_TRANSFER_TIMEOUT_US. */
#define MIN_ROW_HZ UINT32_C(8000)

static bool is_panel(unsigned width, unsigned height) {
    return height == 64u ? width == 128u
                         : height == 32u && width >= 128u && width <= 256u && width % 16u == 0;
}

/* What is left of `us` once `clocks` have gone by. Cortex-M0 and AVR cannot divide. */
static uint8_t left_after(uint32_t clocks, uint32_t hz, uint_fast8_t us) {
    for (uint32_t spent = hz; us != 0 && spent <= clocks * UINT32_C(1000000); spent += hz) {
        us--;
    }
    return (uint8_t)us;
}

static bool set_pace(lcdk_st7920 *lcd, const lcdk_st7920_config *config) {
    const lcdk_bus *const bus = config->link.bus;
    const lcdk_st7920_timing timing = config->timing != 0 ? config->timing : LCDK_ST7920_SAFE;
    lcd->byte_us = (uint8_t)timing;
    lcd->start_us = (uint8_t)(timing >> 8);
    if (bus == NULL || bus->now_us == NULL || lcd->byte_us == 0 || lcd->byte_us > lcd->start_us) {
        return false;
    }
    if ((config->link.traits & ST7920_LINK_SPI) == 0) {
        return bus->write_pins != NULL;
    }
    if (bus->start == NULL || bus->hz < MIN_SPI_HZ || bus->hz > MAX_SPI_HZ) {
        return false;
    }
    lcd->byte_us = left_after(16, bus->hz, lcd->byte_us);
    lcd->start_us = left_after(24, bus->hz, lcd->start_us);
    if (config->short_transfers || bus->hz < MIN_ROW_HZ) {
        lcd->flags = ST7920_SHORT_TRANSFERS;
    }
    return true;
}

/* The size tells which macro made the memory. The two small kinds must match exactly, so that
 * memory for another panel is refused and not taken for one of them. */
static bool lay_out_memory(lcdk_st7920 *lcd, const lcdk_st7920_config *config) {
    const size_t size = config->memory_size;
    const size_t buffer = LCDK_CANVAS_SIZE(config->width, config->height);
    const size_t marks = LCDK_ST7920_MARKS_SIZE(config->width, config->height);
    lcdk_st7920_extras *const extras = config->memory;
    lcdk_canvas *const canvas = &lcd->canvas;
    size_t used = sizeof *extras + buffer + marks;
    if (size == buffer + marks / 2u) {
        canvas->traits = LCDK_CANVAS_ROW_PAIRS;
        used = size;
    } else if (size == sizeof *extras) {
        used = size;
    } else if (size >= used + buffer) {
        canvas->traits = LCDK_CANVAS_SHOWN;
        used += buffer;
    } else if (size < used) {
        return false;
    }
    lcdk_fill(extras, 0, (uint16_t)used);
    canvas->pixels = config->memory;
    canvas->changed = &lcd->display.changed;
    if (canvas->traits != LCDK_CANVAS_ROW_PAIRS) {
        lcd->flags |= ST7920_HAS_EXTRAS;
        canvas->pixels += sizeof *extras;
        extras->rows = config->height / 16u;
        extras->columns = (uint8_t)(config->width / 8u);
    }
    if (size != sizeof *extras) {
        canvas->width = config->width;
        canvas->height = config->height;
    }
    return true;
}

lcdk_status lcdk_st7920_init(lcdk_st7920 *lcd, const lcdk_st7920_config *config) {
    lcdk_fill(lcd, 0, sizeof *lcd);
    if (config == NULL || config->memory == NULL || !is_panel(config->width, config->height) ||
        !set_pace(lcd, config)) {
        return LCDK_BAD_ARGUMENT;
    }
    if (!lay_out_memory(lcd, config)) {
        lcd->display.error = LCDK_NO_MEMORY;
        return LCDK_NO_MEMORY;
    }
    lcd->function = (uint8_t)(ST7920_FUNCTION | (config->link.traits & ST7920_8BIT));
    lcd->control = ST7920_WANTS_DISPLAY | ST7920_DISPLAY | ST7920_LIGHT | ST7920_LIGHT_DRIVEN;
    lcd->flags |= ST7920_GLASS_WRONG;
    lcdk_st7920_start_round(lcd);
    lcdk_display_begin(&lcd->display, config->link.bus, config->link.step, POWER_ON_US);
    return LCDK_OK;
}
