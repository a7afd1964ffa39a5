#ifndef FAKE_TASK_H
#define FAKE_TASK_H

#include "FreeRTOS.h"

#define tskIDLE_PRIORITY 0u
typedef struct task *TaskHandle_t;

BaseType_t xTaskCreate(void (*function)(void *), const char *name, uint16_t stack_words,
                       void *argument, unsigned priority, TaskHandle_t *created);
TaskHandle_t xTaskGetCurrentTaskHandle(void);
TickType_t xTaskGetTickCount(void);
void vTaskDelay(TickType_t ticks);
void taskYIELD(void);
void xTaskNotifyGive(TaskHandle_t task);
void vTaskNotifyGiveFromISR(TaskHandle_t task, BaseType_t *more_urgent);
uint32_t ulTaskNotifyTake(BaseType_t clear, TickType_t ticks);

#endif
