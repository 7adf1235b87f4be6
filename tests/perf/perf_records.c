/* Processor time of records_read, message decoding included. */

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/memory.h"
#include "ingest/records/records.h"

enum {
    RECORDS_IN_ALL = 300000
};

#define PLAIN_JSON "{\"time\":\"%s\",\"satellite\":\"S10\",\"frequency_hz\":%.3f,\"hex\":\"%s\"}\n"
#define OTHER_JSON                                                                                 \
    "{\"time\":\"%s\",\"sat\":\"S10\",\"frequency_hz\":%.3f,\"hex\":\"%s\",\"x\":[]}\n"
#define CSV_HEADER "time,satellite,frequency_hz,hex\n"
#define CSV_ROW "%s,S10,%.3f,%s\n"

static const struct sample_table {
    const char *name, *header, *row;
    int rows;
    double target_ns;
} samples[] = {
    {"JSON Lines, 10,000 a call", "", PLAIN_JSON, 10000, 2000},
    {"JSON Lines, 1 a call", "", PLAIN_JSON, 1, 3000},
    {"JSON Lines with other members", "", OTHER_JSON, 10000, 15000},
    {"CSV, 10,000 a call", CSV_HEADER, CSV_ROW, 10000, 3000},
    {"CSV, 1 a call", CSV_HEADER, CSV_ROW, 1, 15000},
};

static bool count_burst(void *count, const struct burst *burst, struct error *error)
{
    (void)burst;
    (void)error;
    ++*(int *)count;
    return true;
}

/* Two beacons take turns, so that every message is decoded. Negative when a record was lost. */
static double time_ns(const struct sample_table *sample, const struct read_options *options)
{
    struct text file = {0};
    text_append(&file, sample->header);
    for (int i = 0; i < sample->rows; i++)
        text_printf(&file, sample->row, utc_format(UTC_DAY * 14426 + i * INT64_C(25000123), 6).text,
                    406025000 + i * 0.371,
                    i % 2 ? "8C9E22399F7FDFFA9C357783E0F66C" : "8E3E0000017FDFFE51EB7783E0F66C");
    int count = 0;
    const struct record_sink sink = {.take_burst = count_burst, .context = &count};
    clock_t start = clock();
    for (int i = 0; i < RECORDS_IN_ALL / sample->rows; i++) {
        struct read_report report = {0};
        struct error error;
        records_read(file.data, file.length, options, &sink, &report, &error);
        read_report_free(&report);
    }
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    text_free(&file);
    return count == RECORDS_IN_ALL ? seconds * 1e9 / RECORDS_IN_ALL : -1;
}

int main(void)
{
    struct satellite_list satellites;
    satellite_list_init_default(&satellites);
    struct read_options options = read_default_options(&satellites);
    int status = EXIT_SUCCESS;
    printf("%-32s %9s %9s\n", "Reading bursts", "ns each", "target");
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        double each_ns = time_ns(&samples[i], &options);
        bool met = each_ns > 0 && each_ns < samples[i].target_ns;
        printf("%-32s %9.0f %9.0f   %s\n", samples[i].name, each_ns, samples[i].target_ns,
               met ? "met" : "MISSED");
        if (!met)
            status = EXIT_FAILURE;
    }
    satellite_list_free(&satellites);
    return status;
}
