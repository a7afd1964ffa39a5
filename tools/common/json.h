/* JSON values. */
#ifndef TOOLS_COMMON_JSON_H
#define TOOLS_COMMON_JSON_H

#include <stdint.h>
#include <stdio.h>

/* With its quotes. Always valid: bytes that are not UTF-8 become U+FFFD. */
void tool_json_string(FILE *out, const char *text);

/* value / 1000, exactly: nanoseconds as microseconds, say. */
void tool_json_thousandths(FILE *out, uint64_t value);

#endif
