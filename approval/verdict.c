#include "approval/verdict.h"

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[] = {
        [VERDICT_INCOMPLETE] = "INCOMPLETE",
        [VERDICT_PASS] = "PASS",
        [VERDICT_FAIL] = "FAIL",
    };
    return names[verdict];
}
