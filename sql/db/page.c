#include "sql/db/page.h"

#include <assert.h>

#include "sql/db/query.h"

enum {
    PAGE_ARGUMENTS = 9,
    MAX_FILTERS = 4,
};

struct page page_first(long limit)
{
    return (struct page){.from = UTC_UNKNOWN,
                         .to = UTC_UNKNOWN,
                         .limit = limit,
                         .after.time = UTC_UNKNOWN,
                         .next.time = UTC_UNKNOWN};
}

struct db_value db_truth_filter(enum truth_filter filter)
{
    struct db_value value = db_bool(filter == ONLY_TRUE);
    value.null = filter == EITHER;
    return value;
}

static struct page_key key_of_last_row(struct db_rows rows)
{
    rows.index = rows.count - 1;
    struct page_key key = {.time = db_get_time(&rows, "page_time")};
    if (db_has_column(&rows, "page_number"))
        key.number = db_get_integer(&rows, "page_number");
    if (db_has_column(&rows, "page_text"))
        string_copy(key.text, sizeof key.text, db_get_text(&rows, "page_text"));
    return key;
}

bool db_query_page(struct db *db, const char *name, struct page *page, struct db_rows *rows,
                   struct error *error)
{
    return db_query_filtered_page(db, name, page, DB_NO_ARGS, rows, error);
}

bool db_query_filtered_page(struct db *db, const char *name, struct page *page,
                            struct db_arguments filters, struct db_rows *rows, struct error *error)
{
    /* One row more than asked for tells whether another page follows. */
    struct db_value values[PAGE_ARGUMENTS + MAX_FILTERS] = {
        db_time(page->from),           db_time(page->to),
        db_text_or_null(page->hex_id), db_integer_or_null(page->norad, page->by_satellite),
        db_time(page->after.time),     db_integer(page->after.number),
        db_text(page->after.text),     db_bool(page->descending),
        db_integer(page->limit + 1)};
    assert(filters.count <= MAX_FILTERS);
    for (int i = 0; i < filters.count; i++)
        values[PAGE_ARGUMENTS + i] = filters.values[i];
    if (!db_query(db, name, (struct db_arguments){values, PAGE_ARGUMENTS + filters.count}, rows,
                  error))
        return false;
    page->next.time = UTC_UNKNOWN;
    if (rows->count > page->limit) {
        rows->count--;
        page->next = key_of_last_row(*rows);
    }
    return true;
}
