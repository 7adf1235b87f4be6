#pragma once

#include "mcc/alert.h"
#include "sql/db/page.h"

/* Takes their `incident_id`, and sets `id`, which rises in their order, and `created_at`. */
bool store_alerts(struct db *db, struct alert_list *alerts, struct error *error);

/* `alert` is filled only when it is found. */
bool store_load_alert(struct db *db, int64_t id, struct alert *alert, bool *found,
                      struct error *error);

struct alert_filter {
    const char *type; /* NULL for any */
    enum truth_filter test;
    long incident_id;   /* 0 for any */
    const char *source; /* NULL for any */
};

/* In order of time, and then as they were raised. */
bool store_page_alerts(struct db *db, struct page *page, struct alert_filter filter,
                       struct alert_list *alerts, struct error *error);
