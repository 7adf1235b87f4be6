/* Flipped bytes seldom spell a number at which arithmetic breaks, so some mutations put one in the
 * place of a number that the input has. The rest are libFuzzer's own. */

#include <ctype.h>

#include "base/memory.h"
#include "base/random.h"
#include "tests/fuzz/fuzz.h"

enum {
    ONE_IN = 3
};

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);

/* clang-format off */
static const char *const EDGES[] = {
    "", "0", "-0", "-1", "0000", "0001", "60", "99", "256", "9999", "65536", "2147483647",
    "4294967296", "9223372036854775807", "-9223372036854775808", "18446744073709551615",
    "1e9", "1e12", "9e15", "1e19", "1e39", "1e308", "-1e308", "1e999", "1e-9", "1e-320", "nan", "inf",
};
/* clang-format on */

static bool is_of_number(uint8_t byte)
{
    return isdigit(byte) || byte == '.';
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed)
{
    struct random random = {seed};
    if (size == 0 || random_below(&random, ONE_IN) > 0)
        return LLVMFuzzerMutate(data, size, max_size);
    const char *edge = EDGES[random_below(&random, COUNT_OF(EDGES))];
    size_t start = random_below(&random, (uint32_t)size), length = strlen(edge);
    while (start < size && !isdigit(data[start]))
        start++;
    size_t end = start;
    while (end < size && is_of_number(data[end]))
        end++;
    while (start > 0 && is_of_number(data[start - 1]))
        start--;
    size_t new_size = start + length + size - end;
    if (start == end || new_size == 0 || new_size > max_size)
        return LLVMFuzzerMutate(data, size, max_size);
    memmove(data + start + length, data + end, size - end);
    mempcpy(data + start, edge, length);
    return new_size;
}
