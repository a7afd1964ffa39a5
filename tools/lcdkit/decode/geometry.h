/* The size of a character display, guessed from the addresses that were written. */
#ifndef TOOLS_LCDKIT_DECODE_GEOMETRY_H
#define TOOLS_LCDKIT_DECODE_GEOMETRY_H

#include "../display_options.h"

/* The second chip's addresses follow the first's. */
#define DDRAM_PLACES 256u

typedef struct ddram_use {
    bool shifted; /* the picture was scrolled, so any address may have been in view */
    bool written[DDRAM_PLACES];
    uint64_t text_count[DDRAM_PLACES]; /* writes of anything but a space */
    int64_t first_text_ns[DDRAM_PLACES];
} ddram_use;

/* The commonest module of one chip that shows all the text. */
display_spec guess_geometry(const ddram_use *use, bool two_lines);

#endif
