#include "size_bus.h"

int main(void) {
    const lcdk_bus *volatile bus = &size_bus;
    for (;;) {
        bus->now_us(bus->context);
    }
}
