/* A FreeRTOS task that keeps a display of any chip up to date, while other tasks draw.
 *
 *     static lcdk_freertos screen;
 *     lcdk_freertos_init(&screen,
 *                        &(lcdk_freertos_config){.display = &lcd.display, .port = &i2c.port});
 *     xTaskCreate(lcdk_freertos_task, "lcd", 256, &screen, tskIDLE_PRIORITY + 1, NULL);
 *
 *     lcdk_freertos_lock(&screen);       // in any task
 *     lcdk_hd44780_clear(&lcd);
 *     lcdk_hd44780_printf(&lcd, "%d°C", celsius);
 *     lcdk_freertos_unlock(&screen);
 *
 * All that is drawn between lock and unlock is one frame: none of it is sent before the unlock.
 * The task sleeps until there is a change, a transfer ends or a repair is due. Leave poll and flush
 * to it, and call nothing here from an interrupt. */
#ifndef LCDKIT_PORT_STM32_FREERTOS_H
#define LCDKIT_PORT_STM32_FREERTOS_H

#include "FreeRTOS.h"
#include "semphr.h"
#include "task.h"

#include "lcdkit/display.h"
#include "lcdkit/port/stm32_hal.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcdk_freertos_config {
    lcdk_display *display;     /* initialised */
    lcdk_stm32_hal_port *port; /* the one that it is on. Give each display a port of its own */

    /* Needed if other tasks use the same handle: the mutex that they take for it. The display's
     * task holds it for one transfer at a time. */
    SemaphoreHandle_t bus_mutex;
} lcdk_freertos_config;

/* The members are private. */
typedef struct lcdk_freertos {
    lcdk_freertos_config config;
    SemaphoreHandle_t mutex;
    TaskHandle_t volatile task;
    volatile uint8_t status;
#if configSUPPORT_STATIC_ALLOCATION
    StaticSemaphore_t mutex_memory;
#endif
} lcdk_freertos;

/* Fails with LCDK_BAD_ARGUMENT, or with LCDK_NO_MEMORY if the mutex has to come from the heap and
 * does not fit. `config` need not outlive the call. */
lcdk_status lcdk_freertos_init(lcdk_freertos *screen, const lcdk_freertos_config *config);

/* The task's function, whose argument is the lcdk_freertos. It never returns. */
void lcdk_freertos_task(void *screen);

/* Lock waits only for other tasks' drawing or for one poll, never for the bus. They do not nest. */
void lcdk_freertos_lock(lcdk_freertos *screen);
void lcdk_freertos_unlock(lcdk_freertos *screen);

/* Locks once the glass shows the last frame, so that frames are seen whole however fast they are
 * drawn. It holds the lock on return in every case: LCDK_OK, the display's failure at once, or
 * LCDK_TIMEOUT. */
lcdk_status lcdk_freertos_lock_when_shown(lcdk_freertos *screen, uint16_t timeout_ms);

/* What poll returned last, or LCDK_PENDING if a frame has been drawn since. It needs no lock. */
lcdk_status lcdk_freertos_status(const lcdk_freertos *screen);

#ifdef __cplusplus
}
#endif
#endif
