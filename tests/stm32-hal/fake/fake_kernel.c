/* Tasks are threads, of which one runs at a time: the most urgent that is ready. Time moves on
 * only when none is. */
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>

#include "fake.h"
#include "semphr.h"

#define MOST_TASKS 8u
#define YIELD_NS (10 * LCDK_SIM_US)

struct task {
    void (*function)(void *);
    void *argument;
    unsigned priority;
    pthread_t thread;
    sem_t turn;
    uint32_t notifications, wakes;

    /* Any of these ends its sleep. */
    uint64_t until_ns;
    bool for_notification, for_interrupt;
    SemaphoreHandle_t for_mutex;
};

static struct task tasks[MOST_TASKS] = {{.priority = UINT32_MAX}};
static size_t task_count = 1;
static struct task *current = tasks;
static bool ending;

void fake_abort(const char *condition) {
    fprintf(stderr, "the fake requires: %s\n", condition);
    abort();
}

static bool is_ready(const struct task *task) {
    return task->until_ns <= lcdk_sim_now(fake.sim) ||
           (task->for_notification && task->notifications > 0) ||
           (task->for_mutex != NULL && task->for_mutex->holder == NULL);
}

static void pass_time(void) {
    uint64_t next_ns = lcdk_sim_next_event(fake.sim);
    for (size_t i = 0; i < task_count; i++) {
        next_ns = tasks[i].until_ns < next_ns ? tasks[i].until_ns : next_ns;
    }
    REQUIRE(next_ns != LCDK_SIM_NEVER);
    lcdk_sim_run_until(fake.sim, next_ns);
    const uint32_t before = fake.interrupts;
    fake_serve_interrupts();
    for (size_t i = 0; i < task_count && fake.interrupts != before; i++) {
        tasks[i].until_ns = tasks[i].for_interrupt ? 0 : tasks[i].until_ns;
    }
}

static struct task *choose(void) {
    for (;; pass_time()) {
        struct task *best = NULL;
        for (struct task *each = tasks; each < tasks + task_count; each++) {
            if (is_ready(each) && (best == NULL || each->priority > best->priority)) {
                best = each;
            }
        }
        if (best != NULL) {
            return best;
        }
    }
}

static void await_turn(struct task *self) {
    while (sem_wait(&self->turn) != 0) {
    }
    if (ending) {
        pthread_exit(NULL);
    }
}

/* With a time of 0, it only lets a more urgent task preempt this one. */
static void sleep_until(uint64_t until_ns) {
    struct task *const self = current;
    REQUIRE(!fake.in_interrupt);
    self->until_ns = until_ns;
    self->wakes += !is_ready(self);
    current = choose();
    if (current != self) {
        sem_post(&current->turn);
        await_turn(self);
    }
    self->until_ns = 0;
    self->for_notification = self->for_interrupt = false;
    self->for_mutex = NULL;
}

static uint64_t after_ticks(TickType_t ticks) {
    return ticks == portMAX_DELAY ? LCDK_SIM_NEVER
                                  : (lcdk_sim_now(fake.sim) / LCDK_SIM_MS + ticks) * LCDK_SIM_MS;
}

static void *run_task(void *memory) {
    struct task *const self = memory;
    await_turn(self);
    self->function(self->argument);
    sleep_until(LCDK_SIM_NEVER);
    return NULL;
}

BaseType_t xTaskCreate(void (*function)(void *), const char *name, uint16_t stack_words,
                       void *argument, unsigned priority, TaskHandle_t *created) {
    (void)name;
    (void)stack_words;
    REQUIRE(task_count < MOST_TASKS);
    if (task_count == 1) {
        sem_init(&tasks[0].turn, 0, 0);
    }
    struct task *const task = &tasks[task_count++];
    *task = (struct task){.function = function, .argument = argument, .priority = priority};
    sem_init(&task->turn, 0, 0);
    REQUIRE(pthread_create(&task->thread, NULL, run_task, task) == 0);
    if (created != NULL) {
        *created = task;
    }
    return pdTRUE;
}

void fake_end(void) {
    ending = true;
    for (; task_count > 1; task_count--) {
        sem_post(&tasks[task_count - 1].turn);
        pthread_join(tasks[task_count - 1].thread, NULL);
    }
    ending = false;
    lcdk_sim_free(fake.sim);
}

uint32_t fake_wakes(TaskHandle_t task) {
    return task->wakes;
}

void fake_sleep_until_interrupt(void) {
    current->for_interrupt = true;
    sleep_until(after_ticks(1));
}

TaskHandle_t xTaskGetCurrentTaskHandle(void) {
    return current;
}

TickType_t xTaskGetTickCount(void) {
    return HAL_GetTick();
}

void vTaskDelay(TickType_t ticks) {
    sleep_until(after_ticks(ticks));
}

void taskYIELD(void) {
    sleep_until(lcdk_sim_now(fake.sim) + YIELD_NS);
}

void xTaskNotifyGive(TaskHandle_t task) {
    task->notifications++;
    sleep_until(0);
}

void vTaskNotifyGiveFromISR(TaskHandle_t task, BaseType_t *more_urgent) {
    REQUIRE(fake.in_interrupt);
    task->notifications++;
    *more_urgent = pdTRUE;
}

uint32_t ulTaskNotifyTake(BaseType_t clear, TickType_t ticks) {
    REQUIRE(clear);
    current->for_notification = true;
    sleep_until(after_ticks(ticks));
    const uint32_t taken = current->notifications;
    current->notifications = 0;
    return taken;
}

SemaphoreHandle_t xSemaphoreCreateMutexStatic(StaticSemaphore_t *memory) {
    memory->holder = NULL;
    return memory;
}

BaseType_t xSemaphoreTake(SemaphoreHandle_t mutex, TickType_t ticks) {
    REQUIRE(mutex->holder != current);
    current->for_mutex = mutex;
    sleep_until(after_ticks(ticks));
    if (mutex->holder != NULL) {
        return pdFALSE;
    }
    mutex->holder = current;
    return pdTRUE;
}

BaseType_t xSemaphoreGive(SemaphoreHandle_t mutex) {
    REQUIRE(mutex->holder == current);
    mutex->holder = NULL;
    sleep_until(0);
    return pdTRUE;
}
