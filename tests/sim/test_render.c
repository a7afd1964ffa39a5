/* The glass in a terminal and as a picture. */
#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

static char *drawing_of(bench *b, bool colour) {
    char *text;
    size_t size;
    FILE *terminal = open_memstream(&text, &size);
    assert_int_equal(lcdk_sim_draw(b->module, terminal, colour), 4);
    fclose(terminal);
    return text;
}

static void the_terminal_shows_text_shapes_and_cursor(void **state) {
    (void)state;
    bench b = bench_ready(ON_4_PINS(.columns = 4));
    command(&b, 0x48);
    print(&b, "\x18\x18\x18\x18\x20\x20\x1F\x1F");
    command(&b, 0x80);
    print(&b, "Hi\1");
    command(&b, 0x0E);
    char *text = drawing_of(&b, false);
    assert_string_equal(text, "┌────┐\n│Hi⣃ │\n│    │\n└────┘\n");
    free(text);
    text = drawing_of(&b, true);
    assert_non_null(strstr(text, "⣃\033[4m "));
    free(text);
    bench_end(&b, "", 0);
}

/* How many pixels are nearly black, and how bright the middle one is. */
struct look {
    unsigned dark, middle;
};

static struct look look_at(bench *b) {
    assert_true(lcdk_sim_write_png(b->module, "glass.png"));
    png_image png = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&png, "glass.png"));
    png.format = PNG_FORMAT_GRAY;
    uint8_t *grey = malloc(PNG_IMAGE_SIZE(png));
    assert_true(png_image_finish_read(&png, NULL, grey, 0, NULL));
    struct look look = {0, grey[png.height / 2 * png.width + png.width / 2]};
    for (size_t i = 0; i < PNG_IMAGE_SIZE(png); i++) {
        look.dark += grey[i] < 60;
    }
    free(grey);
    return look;
}

static void the_picture_shows_dots_cursor_and_backlight(void **state) {
    (void)state;
    const unsigned pixels_a_dot = 30;
    bench b = bench_ready(ON_4_PINS(.columns = 2));
    const struct look blank = look_at(&b);
    print(&b, "\xFF");
    command(&b, 0x0E);
    assert_int_equal(look_at(&b).dark - blank.dark, (40 + 5) * pixels_a_dot);
    command(&b, 0x0D);
    assert_int_equal(look_at(&b).dark - blank.dark, (40 + 40) * pixels_a_dot);
    pass(&b, 540 * MS);
    assert_int_equal(look_at(&b).dark - blank.dark, 40 * pixels_a_dot);
    set_lines(&b, LCDK_SIM_BACKLIGHT, 0, 0);
    assert_true(look_at(&b).middle + 40 < blank.middle);

    assert_false(lcdk_sim_write_png(b.module, "no-such-folder/glass.png"));
    assert_int_equal(errno, ENOENT);
    bench_end(&b, "", 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_terminal_shows_text_shapes_and_cursor),
        cmocka_unit_test(the_picture_shows_dots_cursor_and_backlight),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
