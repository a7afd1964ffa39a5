/* `play` ends any script with one of its exit statuses, on each family of display. */
#include <stdbool.h>

#include "commands.h"
#include "common/message.h"
#include "fuzz.h"

/* That line opens a file by name, and a fuzzer must not. The zero bytes of UTF-16 are skipped. */
static bool mentions_image(const uint8_t *data, size_t size) {
    uint64_t letters = 0;
    for (size_t i = 0; i < size; i++) {
        letters = data[i] != 0 ? letters << 8 | data[i] | 0x20 : letters;
        if ((letters & UINT64_C(0xFFFFFFFFFF)) == UINT64_C(0x696D616765)) {
            return true;
        }
    }
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char *const displays[][2] = {{"16x2", "4bit"}, {"st7920", "8bit"}, {"ht1621", "spi"}};
    char path[32];
    FILE *const file = save_input(data, size, path);
    for (size_t i = 0; i < TOOL_COUNT_OF(displays) && !mentions_image(data, size); i++) {
        char *words[] = {"play",        "--display", displays[i][0], "--bus", displays[i][1],
                         "--repair-ms", "0",         "--json",       path,    NULL};
        const int status = command_play(TOOL_COUNT_OF(words) - 1, words);
        REQUIRE(status >= TOOL_DONE && status <= TOOL_BAD_INPUT);
    }
    fclose(file);
    return 0;
}
