set(CLOCK_DEBOUNCE_MS 10 CACHE STRING "How long the alarm clock's contacts must be still, 1 to 30")
option(CLOCK_BUZZER "Drive a buzzer on PA6 while the alarm clock rings" ON)

file(GLOB board_sources CONFIGURE_DEPENDS *.c)
lcdkit_add_stm32f401_firmware(clock-nucleo-f401re
    SOURCES ${clock_sources} ${board_sources}
    INCLUDES ../..
    FLAGS -flto -DCLOCK_DEBOUNCE_MS=${CLOCK_DEBOUNCE_MS}
          -DCLOCK_BUZZER=$<BOOL:${CLOCK_BUZZER}>)
