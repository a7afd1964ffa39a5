/* All of `decode`, on well-formed captures of any waveform. The first byte picks the channels and
 * the options. Each pair after it is ten levels and a pause, or an I2C byte and its kind. */
#include <inttypes.h>

#include "commands.h"
#include "common/message.h"
#include "fuzz.h"

#define I2C_BYTES 4

static void write_levels(FILE *file, const uint8_t *data, size_t size) {
    static const char *const names[][10] = {
        {"RS", "E", "D4", "D5", "D6", "D7", "RW", "E2", "BL", "x"},
        {"RS", "E", "D4", "D5", "D6", "D7", "D0", "D1", "D2", "D3"},
        {"a", "b", "c", "d", "f", "g", "h", "i", "j", "k"},
        {"CS", "WR", "DATA", "RD", "SCL", "SDA", "SCLK", "SID", "x", "y"}};
    fputs("Time [ns]", file);
    for (int channel = 0; channel < 10; channel++) {
        fprintf(file, ",%s", names[data[0] % 4][channel]);
    }
    uint64_t time_ns = 0;
    for (size_t at = 1; at + 1 < size; at += 2) {
        fprintf(file, "\n%" PRIu64, time_ns);
        for (int channel = 0; channel < 10; channel++) {
            fputs(((data[at] | data[at + 1] << 8) >> channel & 1) != 0 ? ",1" : ",0", file);
        }
        time_ns += UINT64_C(1) << (data[at + 1] >> 2) % 48;
    }
}

static void write_i2c_bytes(FILE *file, const uint8_t *data, size_t size) {
    fputs("type,start_time,ack,address,read,data\n", file);
    for (size_t at = 1; at + 1 < size; at += 2) {
        const bool address = (data[at + 1] & 1) != 0;
        fprintf(file, "%s,%zue-4,%d,0x%02X,%d,0x%02X\n", address ? "address" : "data", at,
                (data[at + 1] & 2) == 0, data[at] >> 1, data[at] & 1, data[at]);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char *const options[] = {"--json",
                                    "--strict",
                                    "--display=40x4",
                                    "--display=st7920",
                                    "--display=16x1-split",
                                    "--backpack=adafruit",
                                    "--power-on=1",
                                    "--at=60"};
    if (size == 0) {
        return 0;
    }
    char path[32];
    FILE *const file = save_input("", 0, path);
    ((data[0] & I2C_BYTES) != 0 ? write_i2c_bytes : write_levels)(file, data, size);
    REQUIRE(fseek(file, 0, SEEK_SET) == 0);
    char *words[] = {"decode", options[data[0] >> 3 & 7], data[0] & 0x40 ? "--timeline" : "--log",
                     path, NULL};
    const int status = command_decode(TOOL_COUNT_OF(words) - 1, words);
    REQUIRE(status >= TOOL_DONE && status <= TOOL_BAD_INPUT);
    fclose(file);
    return 0;
}
