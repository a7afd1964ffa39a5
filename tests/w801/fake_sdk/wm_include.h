/* The few calls of the W801's SDK that the port and its example use, with the same types. */
#ifndef TESTS_W801_WM_INCLUDE_H
#define TESTS_W801_WM_INCLUDE_H

#include <stdint.h>
#include <stdio.h>

typedef uint8_t u8;
typedef uint32_t u32;

enum tls_io_name { WM_IO_PB_21 = 37, WM_IO_PB_22, WM_IO_PB_23, WM_IO_PB_31 = 47 };
enum tls_gpio_dir { WM_GPIO_DIR_OUTPUT, WM_GPIO_DIR_INPUT };
enum tls_gpio_attr { WM_GPIO_ATTR_FLOATING };
void tls_gpio_cfg(enum tls_io_name io, enum tls_gpio_dir direction, enum tls_gpio_attr pull);
void tls_gpio_write(enum tls_io_name io, u8 level);

extern const unsigned int HZ;
u32 tls_os_get_time(void);
void tls_os_time_delay(u32 ticks);

typedef void *tls_os_task_t;
typedef enum tls_os_status { TLS_OS_SUCCESS, TLS_OS_ERROR } tls_os_status_t;
tls_os_status_t tls_os_task_create(tls_os_task_t *task, const char *name, void (*entry)(void *),
                                   void *argument, u8 *stack, u32 stack_size, u32 priority,
                                   u32 flags);

uint32_t csi_coret_get_load(void);
uint32_t csi_coret_get_value(void);

#endif
