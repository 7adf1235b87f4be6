#pragma once

/* Qualitative tests, with their waivers and, once closed, their reports. */

#include "approval/qualitative/summary.h"
#include "sql/db/page.h"
#include "sql/store/progress.h"

/* Another campaign of the same beacon at the same time, which names another configuration. */
struct campaign_overlap {
    int64_t id;
    char configuration[CAMPAIGN_TEXT_SIZE];
};

struct stored_campaign {
    int64_t id;
    struct campaign campaign;
    bool start_chosen, end_chosen; /* a bound that was not follows the table, if there is one */
    bool bare_times;               /* the table's rows have no dates, and lie on the campaign's */
    bool has_table;                /* it is judged on another LUT's table, not on bursts */
    size_t refused_rows;
    utc_t table_uploaded_at; /* or UTC_UNKNOWN */
    utc_t created_at;
    utc_t closed_at;        /* UTC_UNKNOWN while it is open */
    enum verdict verdict;   /* once it is closed */
    unsigned failed_checks; /* likewise, as beacon_checks_failed() gives them */
    struct {
        struct campaign_overlap *items;
        size_t count;
        size_t capacity;
    } overlaps;                        /* as they were when it was loaded or stored */
    struct campaign_progress progress; /* likewise */
    int64_t project;                   /* likewise: the first that has it as a section, or 0 */
};

struct stored_campaign_list {
    struct stored_campaign *items;
    size_t count;
    size_t capacity;
};

void stored_campaign_free(struct stored_campaign *stored);
void stored_campaign_list_free(struct stored_campaign_list *list);

/* Stores `campaign`, which has no waivers yet, and fills in the rest. */
bool store_new_campaign(struct db *db, struct stored_campaign *stored, struct error *error);

/* Inside a transaction: waits for other writers, and keeps them out until it ends. */
bool store_lock_campaign(struct db *db, int64_t id, struct error *error);
bool store_update_campaign(struct db *db, struct stored_campaign *stored, struct error *error);
bool store_delete_campaign(struct db *db, int64_t id, struct error *error);

/* `stored` is filled only when it is found. */
bool store_load_campaign(struct db *db, int64_t id, struct stored_campaign *stored, bool *found,
                         struct error *error);

/* In order of creation. The page's span keeps those that overlap it. */
bool store_page_campaigns(struct db *db, struct page *page, struct stored_campaign_list *campaigns,
                          struct error *error);

/* The newest first. */
bool store_load_open_campaigns(struct db *db, long most, struct stored_campaign_list *campaigns,
                               struct error *error);

/* Loads only their `progress` again. */
bool store_load_progress(struct db *db, struct stored_campaign *campaigns, size_t count,
                         struct error *error);

bool store_report(struct db *db, int64_t id, const char *format, const char *document,
                  struct error *error);
bool store_load_report(struct db *db, int64_t id, const char *format, struct text *document,
                       struct error *error);

/* The JSON of the solution behind a row. Loading takes any time that names the row as a waiver's
 * would, and leaves `document` empty when there is none. */
bool store_row_solution(struct db *db, int64_t id, uint32_t norad, utc_t tca, const char *document,
                        struct error *error);
bool store_load_row_solution(struct db *db, int64_t id, uint32_t norad, utc_t tca,
                             struct text *document, struct error *error);

/* A request to create a campaign, under the key that its sender repeats with each try. */
struct campaign_request {
    const char *key, *body;
    int64_t campaign_id; /* that the key has made; 0 for none */
    bool same_body;
};

/* Inside a transaction: fills in the last two, and keeps other tries waiting until it ends. */
bool store_claim_campaign_request(struct db *db, struct campaign_request *request,
                                  struct error *error);
bool store_campaign_request(struct db *db, const struct campaign_request *request,
                            struct error *error);

/* Satellites as an array parameter. */
void store_add_satellites(struct text *array, const struct norad_set *satellites);
