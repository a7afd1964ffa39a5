/* A picture is read within the limits, or refused with a cause. */
#include "fuzz.h"
#include "picture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char path[32];
    FILE *const file = save_input(data, size, path);
    picture image = {0};
    if (picture_read(path, &image)) {
        REQUIRE(image.width > 0 && image.width <= PICTURE_MAX_SIZE);
        REQUIRE(image.height > 0 && image.height <= PICTURE_MAX_SIZE);
        picture_find_dots(&image, (picture_rule){PICTURE_USUAL_THRESHOLD, size % 2 != 0, false});
        free(image.pixels);
    } else {
        REQUIRE(image.error[0] != '\0');
    }
    fclose(file);
    return 0;
}
