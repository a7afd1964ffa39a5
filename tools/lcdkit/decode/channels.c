#include "channels.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "common/message.h"
#include "common/words.h"

#define NO_CHANNEL (-1)
#define LIST_SIZE 600

/* Our name comes first. */
static const char *const names[SIGNAL_COUNT][8] = {
    {"D0", "db0", "data0"},
    {"D1", "db1", "data1"},
    {"D2", "db2", "data2"},
    {"D3", "db3", "data3"},
    {"D4", "db4", "data4"},
    {"D5", "db5", "data5"},
    {"D6", "db6", "data6"},
    {"D7", "db7", "data7"},
    [SIGNAL_RS] = {"RS", "registerselect", "regsel"},
    [SIGNAL_RW] = {"RW", "rnw", "readwrite"},
    [SIGNAL_E] = {"E", "en", "enable", "ena", "e1", "en1"},
    [SIGNAL_E2] = {"E2", "en2", "enable2"},
    [SIGNAL_BL] = {"BL", "backlight"},
    [SIGNAL_SCL] = {"SCL"},
    [SIGNAL_SDA] = {"SDA"},
    [SIGNAL_CS] = {"CS", "ncs", "csn", "ss", "nss"},
    [SIGNAL_SCLK] = {"SCLK", "sck", "clk", "clock"},
    [SIGNAL_SID] = {"SID", "mosi", "copi", "sdi", "si", "din"},
    [SIGNAL_WR] = {"WR", "nwr", "wrn"},
    [SIGNAL_DATA] = {"DATA", "dat", "dio"},
    [SIGNAL_RD] = {"RD", "nrd", "rdn"},
};

const char *signal_name(signal_id signal) {
    return names[signal][0];
}

uint32_t signals_needed(bus_kind bus) {
    static const uint32_t needed[] = {
        [BUS_PINS] = SIGNAL_BIT(SIGNAL_RS) | SIGNAL_BIT(SIGNAL_E) | 0xFu << SIGNAL_D4,
        [BUS_I2C] = SIGNAL_BIT(SIGNAL_SCL) | SIGNAL_BIT(SIGNAL_SDA),
        [BUS_ST7920] = SIGNAL_BIT(SIGNAL_SCLK) | SIGNAL_BIT(SIGNAL_SID),
        [BUS_HT1621] = SIGNAL_BIT(SIGNAL_CS) | SIGNAL_BIT(SIGNAL_WR) | SIGNAL_BIT(SIGNAL_DATA)};
    return needed[bus];
}

uint32_t signals_used(bus_kind bus) {
    static const uint32_t optional[] = {[BUS_PINS] = SIGNAL_BIT(SIGNAL_BL + 1) - 1,
                                        [BUS_ST7920] = SIGNAL_BIT(SIGNAL_CS),
                                        [BUS_HT1621] = SIGNAL_BIT(SIGNAL_RD)};
    return signals_needed(bus) | optional[bus];
}

void map_signal(channel_map *map, signal_id signal, unsigned channel) {
    map->found |= SIGNAL_BIT(signal);
    map->channels[signal] = (uint8_t)channel;
}

uint64_t channel_bit(const channel_map *map, signal_id signal) {
    return (map->found & SIGNAL_BIT(signal)) != 0 ? UINT64_C(1) << map->channels[signal] : 0;
}

uint64_t channel_bits(const channel_map *map) {
    uint64_t bits = 0;
    for (signal_id signal = 0; signal < SIGNAL_COUNT; signal++) {
        bits |= channel_bit(map, signal);
    }
    return bits;
}

/* Only letters and digits count, so "R/W" and "d[4]" are names too. */
static signal_id signal_spelled(const char *text, size_t length) {
    char word[CAPTURE_NAME_SIZE];
    size_t used = 0;
    for (size_t i = 0; i < length && used + 1 < sizeof word; i++) {
        if (isalnum((unsigned char)text[i])) {
            word[used++] = (char)tolower((unsigned char)text[i]);
        }
    }
    word[used] = '\0';
    signal_id signal = 0;
    while (signal < SIGNAL_COUNT &&
           tool_find_word(word + (strncmp(word, "lcd", 3) == 0 ? 3 : 0), names[signal]) < 0) {
        signal++;
    }
    return signal;
}

/* The whole name, or else its last word that is one: "PB8_SCL", "D2 (RS)". */
static signal_id signal_named(const char *name) {
    const signal_id whole = signal_spelled(name, strlen(name));
    signal_id found = whole;
    while (whole == SIGNAL_COUNT && *name != '\0') {
        const size_t length = strcspn(name, " _-.:=()");
        const signal_id signal = signal_spelled(name, length);
        const bool may_be_a_probe =
            signal <= SIGNAL_D7 && found != SIGNAL_COUNT && found > SIGNAL_D7;
        found = signal != SIGNAL_COUNT && !may_be_a_probe ? signal : found;
        name += length + (name[length] != '\0');
    }
    return found;
}

/* A name; or a number, which means the channel whose name ends in it, else the nth. */
static int find_channel(const capture_info *info, const char *name) {
    for (int channel = 0; channel < info->channel_count; channel++) {
        if (*name != '\0' && tool_same_word(info->names[channel], name)) {
            return channel;
        }
    }
    int64_t number = 0;
    if (!tool_parse_integer(name, 0, UINT8_MAX, &number)) {
        return NO_CHANNEL;
    }
    for (int channel = 0; channel < info->channel_count; channel++) {
        const char *const digits = strpbrk(info->names[channel], "0123456789");
        if (digits != NULL && strcmp(digits, name) == 0) {
            return channel;
        }
    }
    return number < info->channel_count ? (int)number : NO_CHANNEL;
}

static char *trim(char *text) {
    for (size_t length = strlen(text); length != 0 && text[length - 1] == ' '; length--) {
        text[length - 1] = '\0';
    }
    return text + strspn(text, " ");
}

static bool refuse_channel(const capture_info *info, const char *name) {
    char list[LIST_SIZE] = "";
    size_t used = 0;
    for (int channel = 0; channel < info->channel_count && used < sizeof list; channel++) {
        if (info->names[channel][0] != '\0') {
            used += (size_t)snprintf(list + used, sizeof list - used, "%s%s", used ? ", " : "",
                                     info->names[channel]);
        }
    }
    return tool_error("--map: the capture has no channel '%.40s', only %s", name, list);
}

static bool map_pair(const capture_info *info, char *pair, channel_map *map) {
    char *const equals = strchr(pair, '=');
    if (equals == NULL) {
        return tool_error("--map takes SIGNAL=CHANNEL, as in E=D3,RS=D2; not '%.40s'", pair);
    }
    *equals = '\0';
    const signal_id signal = signal_spelled(pair, strlen(pair));
    const int channel = find_channel(info, trim(equals + 1));
    if (signal == SIGNAL_COUNT) {
        return tool_error("--map: '%.40s' is not a signal; they are RS RW E E2 BL D0 to D7, "
                          "SCL SDA, CS SCLK SID, and CS WR DATA RD",
                          trim(pair));
    }
    if (channel == NO_CHANNEL) {
        return refuse_channel(info, trim(equals + 1));
    }
    if (channel_bit(map, signal) != 0) {
        return tool_error("--map gives %s twice", signal_name(signal));
    }
    if ((channel_bits(map) >> channel & 1) != 0) {
        return tool_error("--map gives the channel '%s' to two signals", info->names[channel]);
    }
    map_signal(map, signal, (unsigned)channel);
    return true;
}

bool map_channels(const capture_info *info, const char *option, channel_map *map) {
    *map = (channel_map){0};
    if (option != NULL) {
        char *const text = memcpy(tool_allocate(strlen(option) + 1), option, strlen(option));
        char *rest = NULL;
        bool good = true;
        for (char *pair = strtok_r(text, ",", &rest); good && pair != NULL;
             pair = strtok_r(NULL, ",", &rest)) {
            good = map_pair(info, pair, map);
        }
        free(text);
        if (!good) {
            return false;
        }
    }
    map->forced = map->found;
    for (unsigned channel = 0; channel < info->channel_count; channel++) {
        const signal_id signal = signal_named(info->names[channel]);
        if (signal != SIGNAL_COUNT && channel_bit(map, signal) == 0 &&
            (channel_bits(map) >> channel & 1) == 0) {
            map_signal(map, signal, channel);
        }
    }
    return true;
}
