/* The members of a zip file. libzip reads a whole one; one that was cut short has lost the
 * directory at its end, and is read from the front as far as it goes. */
#ifndef LCDKIT_CAPTURE_ARCHIVE_H
#define LCDKIT_CAPTURE_ARCHIVE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define ARCHIVE_MAX_MEMBERS 65536
#define ARCHIVE_MAX_BYTES (UINT64_C(64) << 30)

typedef struct archive archive;

/* Check archive_fault next. */
archive *archive_open(FILE *file, uint64_t size);
void archive_close(archive *zip);

/* NULL, or what is wrong. */
const char *archive_fault(const archive *zip);
bool archive_is_cut_short(const archive *zip);
/* The part that has been read. */
double archive_progress(const archive *zip);
/* How many members have a name that begins so; 0 if the directory is lost. */
uint64_t archive_count(const archive *zip, const char *prefix);

/* Returns false if there is no such member. */
bool archive_select(archive *zip, const char *name);
/* Returns 0 at the member's end, and after a fault. */
size_t archive_read(archive *zip, void *bytes, size_t size);

#endif
