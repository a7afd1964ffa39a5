/* Option values that give pins their numbers, such as "RS=25,E=24". */
#ifndef TOOLS_COMMON_PAIRS_H
#define TOOLS_COMMON_PAIRS_H

#include <stdbool.h>
#include <stdint.h>

#define TOOL_NO_NUMBER (-1)

/* numbers[i] becomes the number given to names[i], or TOOL_NO_NUMBER. `names` ends with NULL. No
 * name or number may come twice. Prints an error about --`option` and returns false if it is bad.
 */
bool tool_option_pairs(const char *option, const char *text, const char *const *names, int32_t most,
                       int32_t *numbers);

#endif
