/* Any file of records. Each burst that is accepted must read back from its JSON form. */

#include <math.h>

#include "ingest/records/records.h"
#include "station/forms/burst.h"
#include "tests/fuzz/fuzz.h"

static struct text form_text(const struct burst *burst, const struct read_options *options)
{
    struct text text = {0};
    form_append(&text, form_burst(burst, options->satellites));
    return text;
}

static bool check_burst(void *context, const struct burst *burst, struct error *error)
{
    struct read_options options = *(const struct read_options *)context;
    PROMISE(burst->message.hex_id[0] || (options.accept_curve && burst->frequency_hz > 0));
    if (!burst->message.hex_id[0])
        return true;
    struct text first = form_text(burst, &options);
    struct burst_list again = {0};
    struct read_report report = {0};
    PROMISE(records_collect(first.data, first.length, &options, &again, NULL, &report, error));
    PROMISE(again.count == 1);
    struct text second = form_text(again.items, &options);
    PROMISE(strcmp(first.data, second.data) == 0);
    text_free(&first);
    text_free(&second);
    read_report_free(&report);
    free(again.items);
    return true;
}

static bool check_fix(void *context, const struct reported_fix *fix, struct error *error)
{
    (void)context;
    (void)error;
    PROMISE(fix->tca != UTC_UNKNOWN && fix->line > 0);
    PROMISE(isnan(fix->lat_deg) ? isnan(fix->lon_deg)
                                : fabs(fix->lat_deg) <= 90 && fabs(fix->lon_deg) <= 180);
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct satellite_list satellites;
    satellite_list_init_default(&satellites);
    struct read_options options = read_default_options(&satellites);
    if (size % 2) {
        options.accept_curve = options.accept_untimed = true;
        options.norad = 32789;
        utc_parse("2014-05-08", &options.date);
    }
    if (size % 8 == 0) /* as `measure` asks first */
        PROMISE(!records_have_kinds((const char *)data, size, &options) ||
                records_count_columns((const char *)data, size, &options) > 0);
    const struct record_sink sink = {check_burst, check_fix, &options};
    struct read_report report = {0};
    struct error error = {""};
    PROMISE(records_read((const char *)data, size, &options, &sink, &report, &error) ||
            error.text[0]);
    for (size_t i = 0; i < report.rejections.count; i++)
        PROMISE(report.rejections.items[i].line > 0 && report.rejections.items[i].reason[0]);
    read_report_free(&report);
    satellite_list_free(&satellites);
    return 0;
}
