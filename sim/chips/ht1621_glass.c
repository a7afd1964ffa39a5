/* The glasses that are known, how a description is read, and what a digit's shape reads as. */
#define _POSIX_C_SOURCE 200809L
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "chips/ht1621_model.h"

#define PART_NAMES "abcdefg.:"

static const lcdk_sim_glass glasses[] = {
    {"pdc-6x1",
     6,
     1,
     {"4. 5c 5b 5a", "5d 5e 5g 5f", "3. 4c 4b 4a", "4d 4e 4g 4f", "2. 3c 3b 3a", "3d 3e 3g 3f",
      "bar1 2c 2b 2a", "2d 2e 2g 2f", "bar2 1c 1b 1a", "1d 1e 1g 1f", "bar3 0c 0b 0a",
      "0d 0e 0g 0f"}},
    {"sonoff",
     4,
     2,
     {[16] = "0a 0f 0e 0d",
      "0b 0g 0c",
      "1a 1f 1e 1d",
      "1b 1g 1c °F",
      "2a 2f 2e 2d",
      "2b 2g 2c 2.",
      "3a 3f 3e 3d",
      "3b 3g 3c °C",
      "7c 7g 7b kWh/W",
      "7d 7e 7f 7a",
      "6c 6g 6b 6.",
      "6d 6e 6f 6a",
      "5c 5g 5b %RH",
      "5d 5e 5f 5a",
      "4c 4g 4b V/A",
      "4d 4e 4f 4a"}},
    {"ts119",
     8,
     1,
     {"0a 0f 0e 0d", "0b 0g 0c", "1a 1f 1e 1d", "1b 1g 1c colon", "2a 2f 2e 2d", "2b 2g 2c",
      "3a 3f 3e 3d", "3b 3g 3c clock", "4a 4f 4e 4d", "4b 4g 4c 3.", "5a 5f 5e 5d", "5b 5g 5c 4.",
      "6a 6f 6e 6d", "6b 6g 6c 5.", "7a 7f 7e 7d", "7b 7g 7c 6."}},
    {"ts206",
     9,
     1,
     {[2] = "0d 0e 0f 0a",
      "- 0c 0g 0b",
      "1d 1e 1f 1a",
      "0. 1c 1g 1b",
      "2d 2e 2f 2a",
      "1. 2c 2g 2b",
      "3d 3e 3f 3a",
      "2. 3c 3g 3b",
      "4d 4e 4f 4a",
      "3. 4c 4g 4b",
      "5d 5e 5f 5a",
      "4. 5c 5g 5b",
      "6d 6e 6f 6a",
      "5. 6c 6g 6b",
      "7d 7e 7f 7a",
      "6. 7c 7g 7b",
      "8d 8e 8f 8a",
      "7. 8c 8g 8b"}},
    {"clock4",
     4,
     1,
     {"3b 3g 3c 1:", "3a 3f 3e 3d", "2b 2g 2c 2.", "2a 2f 2e 2d", "1b 1g 1c 1.", "1a 1f 1e 1d",
      "0b 0g 0c 0.", "0a 0f 0e 0d"}},
};

const lcdk_sim_glass *lcdk_sim_glass_at(size_t index) {
    return index < sizeof glasses / sizeof glasses[0] ? &glasses[index] : NULL;
}

const lcdk_sim_glass *lcdk_sim_glass_named(const char *name) {
    const lcdk_sim_glass *glass = lcdk_sim_glass_at(0);
    for (size_t i = 1; glass != NULL && strcasecmp(glass->name, name) != 0; i++) {
        glass = lcdk_sim_glass_at(i);
    }
    return glass;
}

static bool read_word(ht1621_crossing *crossing, const char *start, size_t size, unsigned digits) {
    char *const word = crossing->icon;
    if (size >= sizeof crossing->icon) {
        return false;
    }
    memcpy(word, start, size);
    const size_t figures = strspn(word, "0123456789");
    if (figures != 0 && figures + 1 == size && strchr(PART_NAMES, word[figures]) != NULL) {
        const unsigned long digit = strtoul(word, NULL, 10);
        crossing->kind = HT1621_DIGIT;
        crossing->index = (uint8_t)digit;
        crossing->part = (uint8_t)strcspn(PART_NAMES, &word[figures]);
        return digit < digits;
    }
    if (size == 4 && strncmp(word, "bar", 3) == 0 && strchr("123", word[3]) != NULL) {
        crossing->kind = HT1621_BAR;
        crossing->index = (uint8_t)(word[3] - '1');
    } else if (strcmp(word, "-") != 0) {
        crossing->kind = HT1621_ICON;
    }
    return true;
}

bool lcdk_sim_ht1621_wire_glass(ht1621_glass *glass, const lcdk_sim_glass *description) {
    *glass = (ht1621_glass){.columns = description->columns, .rows = description->rows};
    const unsigned digits = (unsigned)glass->columns * glass->rows;
    if (digits == 0 || digits > LCDK_SIM_MAX_DIGITS) {
        return false;
    }
    for (unsigned address = 0; address < LCDK_SIM_HT1621_ADDRESSES; address++) {
        const char *words = description->wiring[address];
        for (unsigned common = 0; words != NULL && *(words += strspn(words, " ")) != '\0';
             common++) {
            const size_t size = strcspn(words, " ");
            if (common == 4 ||
                !read_word(&glass->crossings[4 * address + common], words, size, digits)) {
                return false;
            }
            words += size;
        }
    }
    return true;
}

uint32_t lcdk_sim_ht1621_letter(uint16_t parts) {
    /* Other drivers draw 7, i and J in a second way. */
    static const struct {
        const char *segments;
        uint32_t letter;
    } shapes[] = {
        {"", ' '},       {"abcdef", '0'},  {"bc", '1'},      {"abdeg", '2'}, {"abcdg", '3'},
        {"bcfg", '4'},   {"acdfg", '5'},   {"acdefg", '6'},  {"abc", '7'},   {"abcdefg", '8'},
        {"abcdfg", '9'}, {"abcefg", 'A'},  {"cdefg", 'b'},   {"adef", 'C'},  {"deg", 'c'},
        {"bcdeg", 'd'},  {"adefg", 'E'},   {"aefg", 'F'},    {"acdef", 'G'}, {"bcefg", 'H'},
        {"cefg", 'h'},   {"ef", 'I'},      {"e", 'i'},       {"c", 'i'},     {"bcde", 'J'},
        {"bcd", 'J'},    {"acefg", 'K'},   {"def", 'L'},     {"aceg", 'M'},  {"abcef", 'N'},
        {"ceg", 'n'},    {"cdeg", 'o'},    {"abefg", 'P'},   {"abcfg", 'q'}, {"eg", 'r'},
        {"defg", 't'},   {"bcdef", 'U'},   {"cde", 'u'},     {"bdfg", 'W'},  {"bcdfg", 'y'},
        {"abcf", '7'},   {"g", '-'},       {"d", '_'},       {"dg", '='},    {"bf", '"'},
        {"f", '\''},     {"b", '`'},       {"abcd", ']'},    {"beg", '/'},   {"cfg", '\\'},
        {"abf", '^'},    {"afg", '<'},     {"abg", '>'},     {"efg", '+'},   {"cf", '%'},
        {"abcdeg", '@'}, {"abfg", 0x00B0}, {"befg", 0x00B5}, {"a", 0x203E},  {"adg", 0x2261}};
    char lit[8] = "";
    for (size_t segment = 0, count = 0; segment < 7; segment++) {
        if ((parts >> segment & 1) != 0) {
            lit[count++] = PART_NAMES[segment];
        }
    }
    for (size_t i = 0; i < sizeof shapes / sizeof shapes[0]; i++) {
        if (shapes[i].segments[0] == lit[0] && strcmp(shapes[i].segments, lit) == 0) {
            return shapes[i].letter;
        }
    }
    return '?';
}
