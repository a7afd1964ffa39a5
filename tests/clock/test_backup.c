#include <string.h>

#include "fake_board.h"
#include "support/test.h"

#define SLOT_WORDS 5

/* Clocks in the field hold words like these, so they must never change. The checksums are from
 * Python's zlib.crc32. */
static const uint32_t version_1[BACKUP_WORDS] = {
    0x4C430101, 0x011B071E, 0x259849BC, 0x00000000, 0x4D3E7973,
    0x4C430102, 0x0321060F, 0x259C5264, 0x259C5485, 0x6F90BF1A,
};

static alarm_record first_record(void) {
    return (alarm_record){{27, 7, 30}, true, false, at(2019, 12, 27, 4, 49, 0), 0};
}

static alarm_record second_record(void) {
    return (alarm_record){{ALARM_WEEKDAYS, 6, 15},
                          true,
                          true,
                          at(2019, 12, 30, 6, 15, 0),
                          at(2019, 12, 30, 6, 24, 5)};
}

static void assert_loads(alarm_record expected) {
    const alarm_record loaded = backup_load();
    assert_memory_equal(&loaded.setting, &expected.setting, sizeof loaded.setting);
    assert_int_equal(loaded.armed, expected.armed);
    assert_int_equal(loaded.unanswered, expected.unanswered);
    assert_int_equal(loaded.since, expected.since);
    assert_int_equal(loaded.ring_at, expected.ring_at);
}

static void save(alarm_record record) {
    backup_save(&record);
}

static int wipe(void **state) {
    (void)state;
    board = (fake_board){0};
    return 0;
}

static void version_1_is_written_and_read_word_for_word(void **state) {
    (void)state;
    save(first_record());
    save(second_record());
    assert_memory_equal(board.backup, version_1, sizeof version_1);
    assert_loads(second_record());
    board.backup[SLOT_WORDS] = 0;
    assert_loads(first_record());
}

static void blank_and_foreign_words_are_no_alarm(void **state) {
    (void)state;
    assert_loads((alarm_record){0});
    memset(board.backup, 0xFF, sizeof board.backup);
    assert_loads((alarm_record){0});
    save(first_record());
    assert_loads(first_record());
}

static void sound_checksums_do_not_excuse_a_later_version_or_nonsense(void **state) {
    (void)state;
    static const uint32_t slots[][SLOT_WORDS] = {
        {0x4C430201, 0x011B071E, 0x00000000, 0x00000000, 0xF49DD412}, /* version 2 */
        {0x4C430101, 0x0122071E, 0x00000000, 0x00000000, 0x71061799}, /* day 34 */
        {0x4C430101, 0x011B181E, 0x00000000, 0x00000000, 0xD8EE8E66}, /* hour 24 */
        {0x4C430101, 0x011B073C, 0x00000000, 0x00000000, 0x11EAFB0C}, /* minute 60 */
        {0x4C430101, 0x011B071E, 0xFFFFFFFF, 0x00000000, 0x7F3D9EFD}, /* the year 2136 */
    };
    for (size_t i = 0; i < COUNT_OF(slots); i++) {
        memcpy(board.backup, slots[i], sizeof slots[i]);
        assert_loads((alarm_record){0});
    }
}

static void any_flipped_bit_voids_its_slot(void **state) {
    (void)state;
    for (uint32_t bit = 0; bit < BACKUP_WORDS * 32; bit++) {
        memcpy(board.backup, version_1, sizeof version_1);
        board.backup[bit / 32] ^= 1u << bit % 32;
        assert_loads(bit / 32 < SLOT_WORDS ? second_record() : first_record());
    }
}

/* Cuts follow each other with no good save in between, and the sequence number wraps twice. */
static void a_cut_at_any_write_leaves_the_old_record_or_the_new(void **state) {
    (void)state;
    alarm_record old = {0};
    for (uint32_t round = 0; round < 600; round++) {
        const alarm_record next = {
            {1 + round % 33, round % 24, round % 60}, round % 2, round % 3 == 0, round, 7 * round};
        for (uint32_t kept = 0; kept <= SLOT_WORDS + 1; kept++) {
            board.writes = 0;
            board.power_fails_at = kept + 1;
            save(next);
            assert_loads(kept < board.writes ? old : next);
        }
        assert_loads(next);
        old = next;
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(version_1_is_written_and_read_word_for_word, wipe),
        cmocka_unit_test_setup(blank_and_foreign_words_are_no_alarm, wipe),
        cmocka_unit_test_setup(sound_checksums_do_not_excuse_a_later_version_or_nonsense, wipe),
        cmocka_unit_test_setup(any_flipped_bit_voids_its_slot, wipe),
        cmocka_unit_test_setup(a_cut_at_any_write_leaves_the_old_record_or_the_new, wipe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
