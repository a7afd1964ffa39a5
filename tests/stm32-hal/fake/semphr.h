#ifndef FAKE_SEMPHR_H
#define FAKE_SEMPHR_H

#include "task.h"

typedef struct {
    TaskHandle_t holder;
} StaticSemaphore_t, *SemaphoreHandle_t;

SemaphoreHandle_t xSemaphoreCreateMutexStatic(StaticSemaphore_t *memory);
BaseType_t xSemaphoreTake(SemaphoreHandle_t mutex, TickType_t ticks);
BaseType_t xSemaphoreGive(SemaphoreHandle_t mutex);

#endif
