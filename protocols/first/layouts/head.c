/* What every first-generation message begins with (C/S T.001 A1.2, A1.3).
 *
 *   1-15      16-24       25      26        27-36    37-39 or 37-40
 *   bit sync  frame sync  format  protocol  country  protocol code
 */

#include "protocols/layouts.h"

const struct row first_generation_head[] = {
    ROW(FORMAT_FLAG, 25, 25),   ROW(PROTOCOL_FLAG, 26, 26),
    ROW(COUNTRY, 27, 36),       ROW(PROTOCOL_CODE, 37, 39, WHEN(26, 26, 1)),
    ROW(PROTOCOL_CODE, 37, 40), {0},
};
