#include "sql/db/batch.h"

#include <assert.h>

void db_batch_add(struct db_batch *batch, struct db_arguments row)
{
    assert(row.count <= DB_MAX_PARAMETERS);
    for (int i = 0; i < row.count; i++)
        db_array_add(&batch->columns[i], row.values[i]);
    batch->width = row.count;
    batch->count++;
}

bool db_query_batch(struct db *db, const char *name, struct db_batch *batch, struct db_rows *rows,
                    struct error *error)
{
    struct db_value arrays[DB_MAX_PARAMETERS];
    for (int i = 0; i < batch->width; i++)
        arrays[i] = db_array(&batch->columns[i]);
    *rows = (struct db_rows){.index = -1};
    bool done = batch->count == 0 ||
                db_query(db, name, (struct db_arguments){arrays, batch->width}, rows, error);
    for (int i = 0; i < batch->width; i++)
        text_free(&batch->columns[i]);
    batch->count = 0;
    return done;
}

bool db_execute_batch(struct db *db, const char *name, struct db_batch *batch, struct error *error)
{
    struct db_rows rows;
    bool done = db_query_batch(db, name, batch, &rows, error);
    db_rows_free(&rows);
    return done;
}
