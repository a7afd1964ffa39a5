#include "target.h"

extern const target hd44780_target;
extern const target ht1621_target;
extern const target st7920_target;

static const target *const targets[] = {
    &hd44780_target,
    &ht1621_target,
    &st7920_target,
};

const target *target_for(display_family family) {
    for (size_t i = 0; i < TOOL_COUNT_OF(targets); i++) {
        if (targets[i]->family == family) {
            return targets[i];
        }
    }
    tool_error("this build has no driver for that display");
    return NULL;
}
