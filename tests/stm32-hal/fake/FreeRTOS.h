/* As much of FreeRTOS as the port uses. */
#ifndef FAKE_FREERTOS_H
#define FAKE_FREERTOS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint32_t TickType_t;
typedef long BaseType_t;

#define configTICK_RATE_HZ 1000u
#define configSUPPORT_STATIC_ALLOCATION 1
#define portMAX_DELAY UINT32_MAX
#define pdFALSE 0
#define pdTRUE 1
#define pdMS_TO_TICKS(ms) ((TickType_t)(ms))
#define portYIELD_FROM_ISR(wanted) ((void)(wanted))

#endif
