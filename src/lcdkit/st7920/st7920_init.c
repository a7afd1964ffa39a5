#include "lcdkit/st7920/st7920_driver.h"

#define POWER_ON_US 50000u /* the chip's 40 ms, and some for the module's reset circuit */
#define MILLION UINT32_C(1000000)
#define MIN_SPI_HZ UINT32_C(1000)
#define MAX_SPI_HZ UINT32_C(2500000)
/* Any slower, and a whole row would come close to LCDK_TRANSFER_TIMEOUT_US. */
#define MIN_ROW_HZ UINT32_C(8192)

/* Takes the time on the wire off the pauses: 16 clocks for a byte, 24 with a start byte. It counts
 * microseconds off, since Cortex-M0 and AVR cannot divide. */
static void discount_clocks(lcdk_st7920_planner *plan, uint32_t hz) {
    for (uint32_t spent = hz; plan->start_us != 0 && spent <= 24u * MILLION; spent += hz) {
        plan->start_us--;
        if (plan->byte_us != 0 && spent <= 16u * MILLION) {
            plan->byte_us--;
        }
    }
}

static bool set_pace(lcdk_st7920_planner *plan, const lcdk_st7920_config *config,
                     lcdk_st7920_timing timing) {
    const lcdk_bus *const bus = config->link.bus;
    plan->byte_us = (uint8_t)timing;
    plan->start_us = (uint8_t)(timing >> 8);
    if (bus == NULL || bus->now_us == NULL) {
        return false;
    }
    if ((config->link.traits & ST7920_LINK_SPI) == 0) {
        return bus->write_pins != NULL;
    }
    if (bus->start == NULL || bus->hz < MIN_SPI_HZ || bus->hz > MAX_SPI_HZ) {
        return false;
    }
    discount_clocks(plan, bus->hz);
    if (config->short_transfers || bus->hz < MIN_ROW_HZ) {
        /* Any pause ends a transfer. */
        plan->byte_us = 1;
        plan->start_us |= 1u;
    }
    return true;
}

static void lay_out_memory(lcdk_st7920_planner *plan, const lcdk_st7920_config *config,
                           lcdk_st7920_layout layout) {
    lcdk_st7920_extras *const extras = config->memory;
    lcdk_canvas *const canvas = &plan->canvas;
    lcdk_fill(config->memory, 0, config->memory_size);
    canvas->pixels = config->memory;
    canvas->changed = &lcdk_st7920_display_of(plan)->changed;
    plan->flags = ST7920_GLASS_WRONG;
    if (layout != LCDK_ST7920_CANVAS_ONLY) {
        plan->flags = ST7920_GLASS_WRONG | ST7920_HAS_EXTRAS;
        canvas->pixels += sizeof *extras;
        extras->rows = config->height / 16u;
        extras->columns = (uint8_t)(config->width / 8u);
    }
    if (layout != LCDK_ST7920_TEXT_ONLY) {
        canvas->width = config->width;
        canvas->height = config->height;
        canvas->traits = (uint8_t)layout;
    }
}

lcdk_status lcdk_st7920_start(lcdk_st7920 *lcd, const lcdk_st7920_config *config,
                              lcdk_st7920_layout layout, lcdk_st7920_timing timing) {
    lcdk_st7920_planner *const plan = &lcd->planner;
    lcdk_fill(lcd, 0, sizeof *lcd);
    if (layout == LCDK_ST7920_IMPOSSIBLE || !set_pace(plan, config, timing)) {
        return LCDK_BAD_ARGUMENT;
    }
    if (layout == LCDK_ST7920_TOO_SMALL ||
        (layout != LCDK_ST7920_CANVAS_ONLY &&
         LCDK_PADDING(config->memory, lcdk_st7920_extras) != 0)) {
        lcd->display.error = LCDK_NO_MEMORY;
        return LCDK_NO_MEMORY;
    }
    lay_out_memory(plan, config, layout);
    plan->function = (uint8_t)(ST7920_FUNCTION | (config->link.traits & ST7920_8BIT));
    plan->control = ST7920_WANTS_DISPLAY | ST7920_DISPLAY | ST7920_LIGHT | ST7920_LIGHT_DRIVEN;
    lcdk_st7920_start_round(plan);
    lcdk_display_begin(&lcd->display, config->link.bus, config->link.step, POWER_ON_US);
    return LCDK_OK;
}
