/* So that a project without FreeRTOS can compile this whole folder. */
#if defined(__has_include)
#if !__has_include("FreeRTOS.h")
#define WITHOUT_FREERTOS
#endif
#endif

#include "stm32_hal_port.h"

#ifndef WITHOUT_FREERTOS

#include "lcdkit/port/stm32_freertos.h"

#define TICK_US (UINT32_C(1000000) / configTICK_RATE_HZ)
/* With a fine clock, a pause this short is not worth a sleep of a whole tick. */
#define LONGEST_SPIN_US 100u
/* Just over the time after which poll gives a transfer up. */
#define LONGEST_TRANSFER_US UINT32_C(110000)

static TickType_t ticks_for(uint32_t us) {
    return us == LCDK_FOREVER ? portMAX_DELAY : (TickType_t)((us + TICK_US - 1) / TICK_US);
}

static void wake_from_interrupt(void *context) {
    const lcdk_freertos *const screen = context;
    BaseType_t more_urgent = pdFALSE;
    if (screen->task != NULL) {
        vTaskNotifyGiveFromISR(screen->task, &more_urgent);
        portYIELD_FROM_ISR(more_urgent);
    }
}

lcdk_status lcdk_freertos_init(lcdk_freertos *screen, const lcdk_freertos_config *config) {
    if (config->display == NULL || config->port == NULL || config->port->wake != NULL) {
        return LCDK_BAD_ARGUMENT;
    }
    *screen = (lcdk_freertos){.config = *config, .status = LCDK_PENDING};
#if configSUPPORT_STATIC_ALLOCATION
    screen->mutex = xSemaphoreCreateMutexStatic(&screen->mutex_memory);
#else
    screen->mutex = xSemaphoreCreateMutex();
#endif
    if (screen->mutex == NULL) {
        return LCDK_NO_MEMORY;
    }
    config->port->wake_context = screen;
    config->port->wake = wake_from_interrupt;
    return LCDK_OK;
}

static void take(SemaphoreHandle_t mutex) {
    while (xSemaphoreTake(mutex, portMAX_DELAY) != pdTRUE) {
    }
}

void lcdk_freertos_lock(lcdk_freertos *screen) {
    take(screen->mutex);
}

void lcdk_freertos_unlock(lcdk_freertos *screen) {
    if (screen->status == LCDK_OK) {
        screen->status = LCDK_PENDING;
    }
    xSemaphoreGive(screen->mutex);
    if (screen->task != NULL) {
        xTaskNotifyGive(screen->task);
    }
}

lcdk_status lcdk_freertos_lock_when_shown(lcdk_freertos *screen, uint16_t timeout_ms) {
    const TickType_t began = xTaskGetTickCount();
    for (;;) {
        take(screen->mutex);
        if (screen->status != LCDK_PENDING) {
            return (lcdk_status)screen->status;
        }
        if ((TickType_t)(xTaskGetTickCount() - began) >= ticks_for(timeout_ms * UINT32_C(1000))) {
            return LCDK_TIMEOUT;
        }
        xSemaphoreGive(screen->mutex);
        vTaskDelay(1);
    }
}

lcdk_status lcdk_freertos_status(const lcdk_freertos *screen) {
    return (lcdk_status)screen->status;
}

/* It never waits for one mutex while it holds the other, so tasks may take them in any order. */
static void take_display_and_bus(const lcdk_freertos *screen) {
    SemaphoreHandle_t bus = screen->config.bus_mutex;
    take(screen->mutex);
    while (bus != NULL && xSemaphoreTake(bus, 0) != pdTRUE) {
        xSemaphoreGive(screen->mutex);
        take(bus);
        if (xSemaphoreTake(screen->mutex, 0) == pdTRUE) {
            return;
        }
        xSemaphoreGive(bus);
        take(screen->mutex);
    }
}

/* Returns whether there was a transfer to wait for. */
static bool sleep_through_transfer(lcdk_stm32_hal_port *port) {
    lcdk_transfer *const transfer = port->transfer;
    const TickType_t began = xTaskGetTickCount();
    const TickType_t limit = ticks_for(LONGEST_TRANSFER_US);
    while (port->transfer != NULL) {
        const TickType_t passed = (TickType_t)(xTaskGetTickCount() - began);
        if (passed >= limit) {
            port->bus.cancel(port->bus.context, transfer);
        } else {
            ulTaskNotifyTake(pdTRUE, (TickType_t)(limit - passed));
        }
    }
    return transfer != NULL;
}

void lcdk_freertos_task(void *screen) {
    lcdk_freertos *const self = screen;
    const lcdk_freertos_config *const config = &self->config;
    const uint32_t spin_us = config->port->now_us != NULL ? LONGEST_SPIN_US : 0;
    self->task = xTaskGetCurrentTaskHandle();
    for (;;) {
        take_display_and_bus(self);
        self->status = (uint8_t)lcdk_poll(config->display);
        const uint32_t idle_us = lcdk_next_poll_us(config->display);
        xSemaphoreGive(self->mutex);

        const bool sent = sleep_through_transfer(config->port);
        if (config->bus_mutex != NULL) {
            xSemaphoreGive(config->bus_mutex);
        }
        if (!sent && idle_us == 0) {
            continue; /* still filling a transfer; a yield could cost a whole time slice each time
                       */
        }
        if (sent || idle_us <= spin_us) {
            taskYIELD();
        } else {
            ulTaskNotifyTake(pdTRUE, ticks_for(idle_us));
        }
    }
}

#endif
