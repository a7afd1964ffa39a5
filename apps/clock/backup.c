#include "clock/backup.h"

#include "clock/board.h"

/* There are two slots of these words. A save goes to the one that is not in force. */
enum word { HEADER, SETTING, SINCE, RING_AT, CHECKSUM, SLOT_WORDS };

#define MAGIC UINT32_C(0x4C43)
#define VERSION 1u
#define HEADER_TAG (MAGIC << 16 | VERSION << 8)
#define SEQUENCE_MASK UINT32_C(0xFF)
#define ARMED (UINT32_C(1) << 24)
#define UNANSWERED (UINT32_C(1) << 25)
/* Early in 2100: past any instant that the clock stores, and far from the end of 32 bits. */
#define INSTANT_LIMIT (36526u * SECONDS_PER_DAY)

typedef struct slot {
    alarm_record record;
    uint8_t first_word;
    uint8_t sequence;
    bool sound;
} slot;

/* CRC-32 as in zlib, over the words' bytes from the lowest up. */
static uint32_t checksum(const uint32_t words[SLOT_WORDS]) {
    uint32_t crc = UINT32_MAX;
    for (enum word word = HEADER; word < CHECKSUM; word++) {
        crc ^= words[word];
        for (uint8_t bit = 0; bit < 32; bit++) {
            crc = crc >> 1 ^ ((crc & 1u) != 0 ? UINT32_C(0xEDB88320) : 0);
        }
    }
    return ~crc;
}

static bool makes_sense(const alarm_record *record) {
    const alarm_setting setting = record->setting;
    return setting.day != ALARM_UNSET && setting.day <= ALARM_WEEKDAYS && setting.hour < 24 &&
           setting.minute < 60 && record->since < INSTANT_LIMIT && record->ring_at < INSTANT_LIMIT;
}

static slot read_slot(uint8_t first_word) {
    uint32_t words[SLOT_WORDS];
    for (enum word word = HEADER; word < SLOT_WORDS; word++) {
        words[word] = board_read_backup((uint8_t)(first_word + word));
    }
    const alarm_record record = {
        .setting = {.day = (uint8_t)(words[SETTING] >> 16),
                    .hour = (uint8_t)(words[SETTING] >> 8),
                    .minute = (uint8_t)words[SETTING]},
        .armed = (words[SETTING] & ARMED) != 0,
        .unanswered = (words[SETTING] & UNANSWERED) != 0,
        .since = words[SINCE],
        .ring_at = words[RING_AT],
    };
    if ((words[HEADER] & ~SEQUENCE_MASK) != HEADER_TAG || words[CHECKSUM] != checksum(words) ||
        !makes_sense(&record)) {
        return (slot){.first_word = first_word};
    }
    return (slot){record, first_word, (uint8_t)words[HEADER], true};
}

/* With neither sound it is the second, blank, so that the first save goes to the first. */
static slot slot_in_force(void) {
    const slot first = read_slot(0);
    const slot second = read_slot(SLOT_WORDS);
    const bool second_is_newer = second.sound && second.sequence == (uint8_t)(first.sequence + 1u);
    return first.sound && !second_is_newer ? first : second;
}

alarm_record backup_load(void) {
    return slot_in_force().record;
}

void backup_save(const alarm_record *record) {
    const slot old = slot_in_force();
    const alarm_setting setting = record->setting;
    uint32_t words[SLOT_WORDS] = {
        [HEADER] = HEADER_TAG | (uint8_t)(old.sequence + 1u),
        [SETTING] = (record->unanswered ? UNANSWERED : 0) | (record->armed ? ARMED : 0) |
                    (uint32_t)setting.day << 16 | (uint32_t)setting.hour << 8 | setting.minute,
        [SINCE] = record->since,
        [RING_AT] = record->ring_at,
    };
    words[CHECKSUM] = checksum(words);

    /* The header goes first and comes back last, so a torn slot is void whatever its checksum. */
    const uint8_t first_word = old.first_word == 0 ? SLOT_WORDS : 0;
    board_write_backup(first_word, 0);
    for (enum word word = SETTING; word < SLOT_WORDS; word++) {
        board_write_backup((uint8_t)(first_word + word), words[word]);
    }
    board_write_backup(first_word, words[HEADER]);
}
