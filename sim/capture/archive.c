#include "capture/archive.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>
#include <zlib.h>

#include "capture/reader.h"

#define LOCAL_HEADER_SIZE 30

struct archive {
    FILE *file;
    uint64_t size;
    char fault[128];
    uint64_t unpacked, total_unpacked;

    zip_t *whole; /* NULL if it was cut short */
    zip_file_t *member;

    uint64_t next_header;
    uint64_t packed_left; /* of the selected member */
    bool deflated;
    z_stream stream;
    uint8_t packed[16384];
};

static void fail(archive *zip, const char *fault) {
    snprintf(zip->fault, sizeof zip->fault, "%s", fault);
}

/* The file for libzip, which would otherwise close it. */
static zip_int64_t serve_file(void *context, void *data, zip_uint64_t length,
                              zip_source_cmd_t command) {
    archive *const zip = context;
    switch (command) {
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_SEEKABLE;
    case ZIP_SOURCE_OPEN:
        return fseeko(zip->file, 0, SEEK_SET);
    case ZIP_SOURCE_READ:
        return (zip_int64_t)fread(data, 1, length, zip->file);
    case ZIP_SOURCE_TELL:
        return ftello(zip->file);
    case ZIP_SOURCE_SEEK: {
        const zip_source_args_seek_t *const seek = data;
        return fseeko(zip->file, seek->offset, seek->whence);
    }
    case ZIP_SOURCE_STAT:
        zip_stat_init(data);
        ((zip_stat_t *)data)->size = zip->size;
        ((zip_stat_t *)data)->valid = ZIP_STAT_SIZE;
        return sizeof(zip_stat_t);
    case ZIP_SOURCE_ERROR:
        memcpy(data, (const int[]){ZIP_ER_INCONS, 0}, 2 * sizeof(int));
        return 2 * sizeof(int);
    default:
        return 0;
    }
}

static void check_limits(archive *zip) {
    const zip_int64_t count = zip_get_num_entries(zip->whole, 0);
    if (count > ARCHIVE_MAX_MEMBERS) {
        fail(zip, "it has more than the limit of 65536 members");
        return;
    }
    for (zip_int64_t i = 0; i < count; i++) {
        zip_stat_t member;
        if (zip_stat_index(zip->whole, (zip_uint64_t)i, 0, &member) != 0) {
            continue;
        }
        if (member.size > ARCHIVE_MAX_BYTES - zip->total_unpacked) {
            fail(zip, "it unpacks to more than the limit of 64 GiB");
            return;
        }
        zip->total_unpacked += member.size;
    }
}

archive *archive_open(FILE *file, uint64_t size) {
    archive *const zip = reader_allocate(sizeof *zip);
    zip->file = file;
    zip->size = size;
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *const source = zip_source_function_create(serve_file, zip, &error);
    zip->whole = source != NULL ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    if (zip->whole != NULL) {
        check_limits(zip);
    } else {
        zip_source_free(source);
        if (inflateInit2(&zip->stream, -MAX_WBITS) != Z_OK) {
            fail(zip, zip_error_strerror(&error));
        }
    }
    zip_error_fini(&error);
    return zip;
}

void archive_close(archive *zip) {
    if (zip->member != NULL) {
        zip_fclose(zip->member);
    }
    if (zip->whole != NULL) {
        zip_discard(zip->whole);
    } else {
        inflateEnd(&zip->stream);
    }
    free(zip);
}

const char *archive_fault(const archive *zip) {
    return zip->fault[0] != '\0' ? zip->fault : NULL;
}

bool archive_is_cut_short(const archive *zip) {
    return zip->whole == NULL;
}

double archive_progress(const archive *zip) {
    return zip->whole != NULL ? (double)zip->unpacked / (double)(zip->total_unpacked + 1)
                              : (double)ftello(zip->file) / (double)zip->size;
}

uint64_t archive_count(const archive *zip, const char *prefix) {
    uint64_t count = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(zip->whole, 0); i++) {
        const char *const name = zip_get_name(zip->whole, (zip_uint64_t)i, ZIP_FL_ENC_RAW);
        count += name != NULL && strncmp(name, prefix, strlen(prefix)) == 0;
    }
    return count;
}

static uint32_t little_endian(const uint8_t *bytes, unsigned count) {
    uint32_t value = 0;
    while (count-- > 0) {
        value = value << 8 | bytes[count];
    }
    return value;
}

/* Looks onwards from the member before, as sigrok writes them in order. */
static bool select_in_remains(archive *zip, const char *name) {
    const size_t name_length = strlen(name);
    uint8_t *const header = zip->packed;
    for (uint64_t at = zip->next_header; at < zip->size;) {
        if (fseeko(zip->file, (off_t)at, SEEK_SET) != 0 ||
            fread(header, LOCAL_HEADER_SIZE + name_length, 1, zip->file) != 1 ||
            memcmp(header, "PK\3\4", 4) != 0) {
            break;
        }
        const uint64_t data =
            at + LOCAL_HEADER_SIZE + little_endian(header + 26, 2) + little_endian(header + 28, 2);
        zip->packed_left = little_endian(header + 18, 4);
        at = data + zip->packed_left;
        if (little_endian(header + 26, 2) == name_length &&
            memcmp(header + LOCAL_HEADER_SIZE, name, name_length) == 0) {
            zip->next_header = at;
            zip->deflated = little_endian(header + 8, 2) != ZIP_CM_STORE;
            zip->stream.avail_in = 0;
            return inflateReset(&zip->stream) == Z_OK &&
                   fseeko(zip->file, (off_t)data, SEEK_SET) == 0;
        }
    }
    return false;
}

bool archive_select(archive *zip, const char *name) {
    if (zip->whole == NULL) {
        return select_in_remains(zip, name);
    }
    if (zip->member != NULL) {
        zip_fclose(zip->member);
        zip->member = NULL;
    }
    const zip_int64_t index = zip_name_locate(zip->whole, name, 0);
    if (index >= 0 && (zip->member = zip_fopen_index(zip->whole, (zip_uint64_t)index, 0)) == NULL) {
        fail(zip, zip_strerror(zip->whole));
    }
    return zip->member != NULL;
}

static size_t read_packed(archive *zip, void *bytes, size_t size) {
    const size_t count =
        fread(bytes, 1, size < zip->packed_left ? size : zip->packed_left, zip->file);
    zip->packed_left -= count;
    return count;
}

static size_t inflate_remains(archive *zip, void *bytes, size_t size) {
    z_stream *const stream = &zip->stream;
    stream->next_out = bytes;
    stream->avail_out = (uInt)size;
    for (int status = Z_OK; status == Z_OK && stream->avail_out != 0;) {
        if (stream->avail_in == 0) {
            stream->next_in = zip->packed;
            stream->avail_in = (uInt)read_packed(zip, zip->packed, sizeof zip->packed);
        }
        status = inflate(stream, Z_NO_FLUSH);
        if (status == Z_DATA_ERROR) {
            fail(zip, "the compressed data is damaged");
        }
    }
    return size - stream->avail_out;
}

size_t archive_read(archive *zip, void *bytes, size_t size) {
    size_t count = 0;
    if (zip->whole == NULL) {
        count = zip->deflated ? inflate_remains(zip, bytes, size) : read_packed(zip, bytes, size);
    } else {
        const zip_int64_t result = zip_fread(zip->member, bytes, size);
        if (result < 0) {
            fail(zip, zip_file_strerror(zip->member));
        }
        count = result < 0 ? 0 : (size_t)result;
    }
    zip->unpacked += count;
    if (zip->unpacked > (zip->whole != NULL ? zip->total_unpacked : ARCHIVE_MAX_BYTES)) {
        fail(zip, "it unpacks to more than it declares");
    }
    return archive_fault(zip) == NULL ? count : 0;
}
