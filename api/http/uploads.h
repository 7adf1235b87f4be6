#pragma once

/* Uploads that their sender has named with `upload=ID`, so as to follow them and stop them. They
 * are known only to the daemon that takes them. Safe to use from any thread. */

#include "station/intake.h"

enum {
    UPLOAD_MAX_ID_LENGTH = 64
};

struct upload_state {
    bool begun; /* it has arrived whole, and its rows are being stored or have been */
    size_t accepted;
};

/* False when the upload was stopped before it had arrived. Otherwise `progress` is for upload_end,
 * and is NULL when too many are under way to follow this one. */
bool upload_begin(const char *id, struct intake_progress **progress);
void upload_end(struct intake_progress *progress);

struct upload_state upload_find(const char *id);

/* If it has not begun by now, it never will. */
struct upload_state upload_stop(const char *id);
