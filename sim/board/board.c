#include "board/board.h"

#include <strings.h>

#include "board/f401/nucleo.h"
#include "board/m031/m031.h"

static const board_type types[] = {
    {"nucleo-f401re", nucleo_f401re_new},
    {"m031", m031_new},
};

const board_type *board_type_at(size_t index) {
    return index < sizeof types / sizeof types[0] ? &types[index] : NULL;
}

const board_type *board_type_named(const char *name) {
    for (size_t i = 0; board_type_at(i) != NULL; i++) {
        if (strcasecmp(types[i].name, name) == 0) {
            return &types[i];
        }
    }
    return NULL;
}

void board_set_power(board *self, bool on) {
    if (on == self->powered) {
        return;
    }
    self->powered = on;
    if (!on) {
        /* First, so that the display does not judge the pins as they let go. */
        lcdk_sim_set_power(self->module, false);
        cortex_m_halt(self->cpu);
        board_set_outputs(self, false, false);
    }
    if (self->set_power != NULL) {
        self->set_power(self, on);
    }
    if (on) {
        cortex_m_reset(self->cpu, CORTEX_M_POWER_ON);
        lcdk_sim_set_power(self->module, true);
    }
}

void board_set_outputs(board *self, bool led, bool buzzer) {
    if (led == self->led && buzzer == self->buzzer) {
        return;
    }
    self->buzzer_edges += buzzer != self->buzzer;
    self->led = led;
    self->buzzer = buzzer;
    if (self->on_outputs != NULL) {
        self->on_outputs(self->on_outputs_context);
    }
}
