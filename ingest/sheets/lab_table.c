#include "ingest/sheets/lab_table.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "ingest/sheets/homer_columns.h"
#include "ingest/table/source.h"

#define NOMINAL_PERIOD_S 50.0

/* Two times that were each rounded to a second give a period within this of the true one. */
#define PERIOD_AGREEMENT_S 1.5

/* Stability is printed as a fraction, such as 2.8E-9, or in ppb. No fraction is this large. */
#define LEAST_PPB 1e-5

/* A frequency below these is in megahertz, or in kilohertz. */
#define LEAST_KHZ 1e3
#define LEAST_HZ 1e6

#define LONGEST_PERIOD_S 1e4

enum {
    WINDOW_BURSTS = 18,
    MOST_BURSTS = 40000, /* 23 days of them; each is kept as a whole record */
};

enum lab_column {
    LAB_TIME,
    LAB_TEMPERATURE,
    LAB_ELAPSED,
    LAB_DATE,
    LAB_BURST,
    LAB_WINDOW,
    LAB_NUMBER, /* of a burst or a window: its heading does not say */
    LAB_RUN,
    LAB_HEX,
    LAB_PERIOD,
    LAB_POWER,
    LAB_POWER_BEFORE,
    LAB_FREQUENCY,
    LAB_OFFSET,
    LAB_SLOPE,
    LAB_RESIDUAL,
    LAB_SHORT_TERM,
    LAB_HOMER,                                   /* the first of HOMER_FIELDS */
    LAB_SIGNAL = LAB_HOMER + HOMER_COLUMN_COUNT, /* the first of those in SIGNAL_COLUMNS */
};

static const struct schema_field COLUMNS[] = {
    {"time", " time datetime timestamp heure dateheure zeit uhrzeit utc ut gmt ", DIMENSION_TIME},
    {"temperature_c",
     " temperature temp chamber chambertemperature chambertemp temperatur tempc actual pv ",
     DIMENSION_TEMPERATURE},
    {"elapsed", " elapsed elapsedtime runtime testtime timesinceactivation ", DIMENSION_DURATION},
    {"date", " date day datum jour ", DIMENSION_TIME},
    {"burst", " burst burstnumber burstno warmup ", DIMENSION_NONE},
    {"window", " window windownumber windowno ", DIMENSION_NONE},
    {"number", " no n nr num number ", DIMENSION_NONE},
    {"run", " run case ", DIMENSION_NONE},
    {"hex", " hex message digitalmessage hexmessage msg frame ", DIMENSION_NONE},
    {"period_s", " period repperiod repetitionperiod reprate repetitionrate ", DIMENSION_DURATION},
    {"power_dbm",
     " power outputpower poweroutput txpower p406 puissance level signallevel signalpower ",
     DIMENSION_LEVEL},
    {"power_before_burst_dbm",
     " powerbeforeburst powerbefore power1msbeforeburst poweroutput1msbeforeburst ",
     DIMENSION_LEVEL},
    {"frequency_hz", " frequency freq carrier carrierfrequency frequence ", DIMENSION_FREQUENCY},
    {"delta_frequency_hz", " deltafrequency frequencyoffset ", DIMENSION_FREQUENCY},
    {"slope_per_min", " slope slopepermin slopemin meanslope mediumtermslope ", DIMENSION_NONE},
    {"residual", " residual residualvariation residualvariations sigma mediumtermresidual ",
     DIMENSION_NONE},
    {"short_term", " shortterm shorttermvariation shorttermvariations shorttermstability ",
     DIMENSION_NONE},
    HOMER_FIELDS,
    {"bit_rate", " bitrate ", DIMENSION_NONE},
    {"preamble_ms", " preamble cwpreamble unmodulatedcarrier ", DIMENSION_DURATION},
    {"duration_ms", " duration burstlength totaltransmissiontime ", DIMENSION_DURATION},
    {"phase_positive_rad", " phasepositive positivephase ", DIMENSION_ANGLE},
    {"phase_negative_rad", " phasenegative negativephase ", DIMENSION_ANGLE},
    {"rise_us", " rise risetime ", DIMENSION_DURATION},
    {"fall_us", " fall falltime ", DIMENSION_DURATION},
    {"symmetry", " symmetry ", DIMENSION_NONE},
    {"power_rise_ms", " powerrise powerrisetime ", DIMENSION_DURATION},
    {"spurious_db", " spurious ", DIMENSION_RATIO},
    {"short_term_step", " shorttermstep ", DIMENSION_NONE},
    {0},
};

static const int SIGNAL_COLUMNS[] = {
    MEASUREMENT_bit_rate,
    MEASUREMENT_preamble_ms,
    MEASUREMENT_duration_ms,
    MEASUREMENT_phase_positive_rad,
    MEASUREMENT_phase_negative_rad,
    MEASUREMENT_rise_us,
    MEASUREMENT_fall_us,
    MEASUREMENT_symmetry,
    MEASUREMENT_power_rise_ms,
    MEASUREMENT_spurious_db,
    MEASUREMENT_short_term_step,
};

_Static_assert(LAB_SIGNAL + COUNT_OF(SIGNAL_COLUMNS) + 1 == COUNT_OF(COLUMNS), "a column for each");

struct lab_reader {
    const struct sheet *sheet;
    struct sheet_clock clock;
    struct burst printed, last; /* the row before: with its time as printed, and as settled */
    bool has_last;
    bool numbers_windows;
};

/* The one column that places the rows; FIELD_UNKNOWN for none. */
static int placing_column(field_set present)
{
    static const int columns[] = {LAB_TIME,  LAB_ELAPSED, LAB_WINDOW,
                                  LAB_BURST, LAB_NUMBER,  LAB_DATE};
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        if (field_set_has(present, columns[i]))
            return columns[i];
    return FIELD_UNKNOWN;
}

static int kind_of_run(field_set present, const void *context)
{
    (void)context;
    bool measured = false;
    for (int column = LAB_HEX; COLUMNS[column].name; column++)
        measured |= field_set_has(present, column);
    return measured && placing_column(present) != FIELD_UNKNOWN;
}

static enum field_use use_in_run(const struct header *header, int column)
{
    int placing = placing_column(header->present);
    bool places = column == LAB_ELAPSED || column == LAB_WINDOW || column == LAB_BURST ||
                  column == LAB_NUMBER || (column == LAB_DATE && placing != LAB_TIME);
    return places && column != placing ? FIELD_UNREAD : FIELD_READ;
}

static enum field_use use_in_chamber_log(const struct header *header, int column)
{
    bool has_time = field_set_has(header->present, LAB_TIME);
    bool has_elapsed = field_set_has(header->present, LAB_ELAPSED);
    bool is_read = column == LAB_TIME || column == LAB_TEMPERATURE ||
                   (column == LAB_ELAPSED && !has_time) ||
                   (column == LAB_DATE && (has_time || !has_elapsed));
    return is_read ? FIELD_READ : FIELD_UNREAD;
}

static const struct schema RUN_SCHEMA = {.fields = COLUMNS,
                                         .date_field = LAB_DATE,
                                         .most_rows = MOST_BURSTS,
                                         .kind_of = kind_of_run,
                                         .use_of = use_in_run};
static const struct schema CHAMBER_SCHEMA = {
    .fields = COLUMNS, .date_field = LAB_DATE, .use_of = use_in_chamber_log};

int lab_table_count_columns(const char *bytes, size_t size)
{
    return table_count_columns(bytes, size, &RUN_SCHEMA, NULL);
}

static enum field_use use_of_own_results(const struct header *header, int column)
{
    (void)header;
    bool is_own = column == LAB_PERIOD || column == LAB_POWER_BEFORE ||
                  (column >= LAB_SLOPE && column < LAB_SIGNAL);
    return is_own ? FIELD_READ : FIELD_UNREAD;
}

bool lab_table_has_own_results(const char *bytes, size_t size)
{
    struct schema schema = RUN_SCHEMA;
    schema.use_of = use_of_own_results;
    return table_count_columns(bytes, size, &schema, NULL) > 0;
}

/* Labs print the warm-up's bursts in a table of their own, above that of the windows. */
static void note_table_above(const char *bytes, size_t size, const struct sheet *sheet,
                             struct string_list *notes)
{
    size_t above = 0;
    for (unsigned long line = 1; above < size && line + 1 < sheet->items->line; above++)
        line += bytes[above] == '\n';
    if (lab_table_count_columns(bytes, above) > 1)
        string_list_add(notes, "another table above line %lu is not read: measure it by itself",
                        sheet->items->line);
}

static bool has_times(const struct sheet *sheet)
{
    return sheet->has[LAB_TIME] || sheet->has[LAB_ELAPSED] || sheet->has[LAB_DATE];
}

static bool start_clock(const struct sheet *sheet, const struct sheet_epoch *epoch,
                        struct read_report *report, struct sheet_clock *clock, struct error *error)
{
    bool elapsed = sheet->has[LAB_ELAPSED];
    *clock = (struct sheet_clock){.sheet = sheet,
                                  .epoch = epoch,
                                  .report = report,
                                  .column = elapsed ? LAB_ELAPSED : LAB_TIME,
                                  .counts_from_start = elapsed};
    return sheet_clock_start(clock, error);
}

static const char *advice_on_days(const struct sheet_clock *clock)
{
    return clock->report->open_day_line ? "; if it is of a later day, give the rows their dates"
                                        : "";
}

static bool read_temperature(const struct sheet *sheet, const struct sheet_row *row,
                             double *celsius, struct error *error)
{
    struct sheet_number number;
    if (!sheet_number(sheet, row, LAB_TEMPERATURE, &number, error))
        return false;
    *celsius = number.value;
    return !(fabs(*celsius) > 150) ||
           sheet_refuse(sheet, row, LAB_TEMPERATURE, "is not from -150 to 150 °C", error);
}

static bool read_power(const struct sheet *sheet, const struct sheet_row *row, double *dbm,
                       struct error *error)
{
    struct sheet_number number;
    if (!sheet_number(sheet, row, LAB_POWER, &number, error))
        return false;
    *dbm = number.value;
    return isnan(number.value) || fabs(*dbm) < 300 ||
           sheet_refuse(sheet, row, LAB_POWER, "is not a power", error);
}

/* A record has it against the burst's own power, so that one calibration serves both. */
static bool read_power_before(const struct sheet *sheet, const struct sheet_row *row,
                              struct burst *burst, struct error *error)
{
    struct sheet_number number;
    if (!sheet_number(sheet, row, LAB_POWER_BEFORE, &number, error))
        return false;
    burst->signal.power_before_dbc = number.value - burst->level_dbm;
    return isnan(number.value) || !isnan(burst->level_dbm) ||
           sheet_refuse(sheet, row, LAB_POWER_BEFORE, "needs the burst's power in its row", error);
}

static bool read_frequencies(const struct sheet *sheet, const struct sheet_row *row,
                             struct burst *burst, struct error *error)
{
    struct sheet_number carrier, offset;
    if (!sheet_number(sheet, row, LAB_FREQUENCY, &carrier, error) ||
        !sheet_number(sheet, row, LAB_OFFSET, &offset, error))
        return false;
    double scale = 1;
    if (carrier.value < LEAST_HZ)
        scale = carrier.value < LEAST_KHZ ? 1e6 : 1e3;
    burst->frequency_hz = round(carrier.value * scale * 1e3) / 1e3;
    burst->offset_hz = offset.value;
    if (carrier.last_digit * scale > 1e3)
        return sheet_refuse(sheet, row, LAB_FREQUENCY, "is rounded to more than 1 kHz", error);
    return !(burst->frequency_hz < 400e6 || burst->frequency_hz > 470e6) ||
           sheet_refuse(sheet, row, LAB_FREQUENCY, "is not from 400 to 470 MHz, in Hz, kHz or MHz",
                        error);
}

static bool read_signal(const struct sheet *sheet, const struct sheet_row *row, struct burst *burst,
                        struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(SIGNAL_COLUMNS); i++) {
        struct sheet_number number;
        if (!sheet_number(sheet, row, LAB_SIGNAL + (int)i, &number, error))
            return false;
        burst_set(burst, &MEASUREMENTS[SIGNAL_COLUMNS[i]], number.value);
    }
    return true;
}

static bool read_ppb(const struct sheet *sheet, const struct sheet_row *row, int column,
                     double *ppb, struct error *error)
{
    struct sheet_number number;
    if (!sheet_number(sheet, row, column, &number, error))
        return false;
    if (!isnan(number.value) && strcasestr(number.unit, "hz"))
        return sheet_refuse(sheet, row, column, "is in hertz, and must be a ratio or in ppb",
                            error);
    if (strncasecmp(number.unit, "ppm", 3) == 0)
        *ppb = number.value * 1e3;
    else if (strncasecmp(number.unit, "ppb", 3) == 0 || fabs(number.value) >= LEAST_PPB)
        *ppb = number.value;
    else
        *ppb = number.value * 1e9;
    return true;
}

/* A row without a message has the ID of the one before, or else of the first that has one. */
static bool read_message(const struct lab_reader *reader, const struct sheet_row *row,
                         struct message *message, struct error *error)
{
    const char *text = row->cells[LAB_HEX];
    if (!text && !reader->last.message.hex_id[0])
        return true;
    return (message_decode(text ? text : reader->last.message.hex_id, message) ==
                MESSAGE_ACCEPTED &&
            message->hex_id[0]) ||
           sheet_refuse(reader->sheet, row, LAB_HEX,
                        "is not a message that its BCH code can correct", error);
}

static double seconds_between(const struct burst *from, const struct burst *to)
{
    return from->time != UTC_UNKNOWN && to->time != UTC_UNKNOWN
               ? utc_seconds_between(from->time, to->time)
               : to->offset_s - from->offset_s;
}

static int number_column(const struct sheet *sheet)
{
    if (sheet->has[LAB_WINDOW])
        return LAB_WINDOW;
    return sheet->has[LAB_BURST] ? LAB_BURST : LAB_NUMBER;
}

/* NaN for a cell that is empty or no number. */
static double number_in(const struct sheet *sheet, const struct sheet_row *row, int column)
{
    struct sheet_number number;
    struct error ignored;
    return sheet_number(sheet, row, column, &number, &ignored) ? number.value : NAN;
}

/* A table of bursts has no stability before its 18th row, and one of windows has it from its first.
 * A tester may print 0 for none. */
static bool rows_are_windows(const struct sheet *sheet)
{
    int column = number_column(sheet);
    if (column == LAB_WINDOW)
        return true;
    bool has_stability = false, has_early_rows = false;
    for (const struct sheet_row *row = sheet->items; row < LIST_END(sheet); row++) {
        bool is_early = number_in(sheet, row, column) < WINDOW_BURSTS;
        bool has_result = fabs(number_in(sheet, row, LAB_SLOPE)) > 0 ||
                          number_in(sheet, row, LAB_RESIDUAL) > 0 ||
                          (column == LAB_NUMBER && number_in(sheet, row, LAB_SHORT_TERM) > 0);
        if (is_early && has_result)
            return true;
        has_early_rows |= is_early;
        has_stability |= has_result;
    }
    return column == LAB_NUMBER && has_stability && !has_early_rows;
}

/* A window's row is put at its last burst. */
static bool read_number(const struct lab_reader *reader, const struct sheet_row *row,
                        struct burst *burst, struct error *error)
{
    double number;
    if (!sheet_value(reader->sheet, row, number_column(reader->sheet), 0, 1e6, &number, error))
        return false;
    burst->offset_s =
        (number + (reader->numbers_windows ? WINDOW_BURSTS - 1 : 0)) * NOMINAL_PERIOD_S;
    return true;
}

/* Labs print times to a second and periods to a hundredth, so the periods place the bursts. */
static bool read_time(struct lab_reader *reader, const struct sheet_row *row, struct burst *burst,
                      struct error *error)
{
    const struct sheet *sheet = reader->sheet;
    bool timed = has_times(sheet);
    struct sheet_number period;
    if (!sheet_number(sheet, row, LAB_PERIOD, &period, error) ||
        !(timed ? sheet_clock_read(&reader->clock, row, &burst->time, &burst->offset_s, error)
                : read_number(reader, row, burst, error)))
        return false;
    double printed_s = seconds_between(&reader->printed, burst);
    if (reader->has_last && !(printed_s > 0))
        return error_set(error, "line %lu: not later than the row before%s", row->line,
                         advice_on_days(&reader->clock));
    reader->printed = *burst;
    if (!reader->has_last || !sheet->has[LAB_PERIOD])
        return true;
    bool fits = timed ? fabs(period.value - printed_s) <= PERIOD_AGREEMENT_S
                      : period.value > 0 && period.value < LONGEST_PERIOD_S &&
                            printed_s == NOMINAL_PERIOD_S;
    if (!fits && timed && period.value > 0 && printed_s < 1.5 * NOMINAL_PERIOD_S) {
        reader->has_last = false;
        return sheet_refuse(sheet, row, LAB_PERIOD, "is not the time since the row before", error);
    }
    double step_s = fits ? period.value : printed_s;
    burst->offset_s = reader->last.offset_s + step_s;
    if (burst->time != UTC_UNKNOWN && reader->last.time != UTC_UNKNOWN)
        burst->time = utc_add_seconds(reader->last.time, step_s);
    return true;
}

static bool has_homer(const struct sheet *sheet)
{
    return memchr(sheet->has + LAB_HOMER, true, HOMER_COLUMN_COUNT * sizeof *sheet->has) != NULL;
}

static bool read_row(struct lab_reader *reader, const struct sheet_row *row,
                     struct burst_list *bursts, struct lab_log *log, struct error *error)
{
    const struct sheet *sheet = reader->sheet;
    struct burst burst = burst_unknown();
    struct lab_window window;
    struct homer_reading homer;
    if (row->fault)
        return error_set(error, "line %lu: %s", row->line, row->fault);
    if (!read_message(reader, row, &burst.message, error) ||
        !read_frequencies(sheet, row, &burst, error) ||
        !read_power(sheet, row, &burst.level_dbm, error) ||
        !read_power_before(sheet, row, &burst, error) ||
        !read_temperature(sheet, row, &burst.temperature_c, error) ||
        !read_signal(sheet, row, &burst, error) ||
        !homer_columns_read(sheet, row, LAB_HOMER, &homer, error) ||
        !read_ppb(sheet, row, LAB_SLOPE, &window.slope_ppb_per_min, error) ||
        !read_ppb(sheet, row, LAB_RESIDUAL, &window.residual_ppb, error) ||
        !read_ppb(sheet, row, LAB_SHORT_TERM, &window.short_term_ppb, error) ||
        !read_time(reader, row, &burst, error))
        return false;
    window.time = homer.time = burst.time;
    window.offset_s = homer.offset_s = burst.offset_s;
    if (has_homer(sheet))
        *LIST_APPEND(&log->homer) = homer;
    if (row->cells[LAB_SLOPE] || row->cells[LAB_RESIDUAL] || row->cells[LAB_SHORT_TERM])
        *LIST_APPEND(&log->windows) = window;
    *LIST_APPEND(bursts) = reader->last = burst;
    reader->has_last = true;
    return true;
}

/* A sheet's error starts with "line N: ", which a report keeps apart. */
static const char *without_line(const struct error *error)
{
    return error->text + strcspn(error->text, ":") + strlen(": ");
}

bool lab_table_read(const char *bytes, size_t size, const struct sheet_epoch *epoch,
                    const char *run_name, struct burst_list *bursts, struct lab_log *log,
                    struct read_report *report, struct error *error)
{
    struct sheet sheet;
    struct lab_reader reader = {.sheet = &sheet};
    bool read = sheet_read(bytes, size, &RUN_SCHEMA, &sheet, &report->notes, error);
    if (read)
        note_table_above(bytes, size, &sheet, &report->notes);
    read = read && sheet_keep_case(&sheet, LAB_RUN, run_name, error) &&
           start_clock(&sheet, epoch, report, &reader.clock, error);
    log->is_printout = true;
    reader.numbers_windows = read && !has_times(&sheet) && rows_are_windows(&sheet);
    log->numbered = !has_times(&sheet) && (reader.numbers_windows || !sheet.has[LAB_PERIOD]);
    /* Periods without times place the bursts, but not the activation. */
    log->from_activation = log->numbered || sheet.has[LAB_ELAPSED];
    for (size_t i = 0; read && i < sheet.count && !reader.last.message.hex_id[0]; i++)
        if (sheet.items[i].cells[LAB_HEX])
            message_decode(sheet.items[i].cells[LAB_HEX], &reader.last.message);
    for (size_t i = 0; read && i < sheet.count; i++) {
        struct error refusal;
        if (!read_row(&reader, &sheet.items[i], bursts, log, &refusal))
            read_report_reject(report, sheet.items[i].line, without_line(&refusal));
    }
    if (read && log->numbered)
        string_list_add(
            &report->notes,
            "the rows have no times, so bursts are taken to be 50 s apart from the activation");
    if (reader.numbers_windows && !sheet.has[LAB_WINDOW])
        string_list_add(&report->notes,
                        "the rows' numbers are taken to be those of windows of %d bursts, as they "
                        "have stability from the first",
                        WINDOW_BURSTS);
    sheet_free(&sheet);
    return read_report_end(report, bytes, size, read, error);
}

/* Times of day start on the day of the activation, but a soak may begin the evening before. */
static bool check_first_day(const struct sheet_clock *clock, const struct lab_log *log,
                            struct error *error)
{
    utc_t start = clock->epoch->start;
    if (!clock->running || clock->epoch->date != UTC_UNKNOWN || start == UTC_UNKNOWN)
        return true;
    return log->temperatures.items->time <= start + UTC_HOUR ||
           LIST_END(&log->temperatures)[-1].time - UTC_DAY < start ||
           error_set(error, "its times have no date, and it may begin after the activation or on "
                            "the day before; give the rows their dates");
}

bool chamber_log_read(const char *bytes, size_t size, const struct sheet_epoch *epoch,
                      struct lab_log *log, struct read_report *report, struct error *error)
{
    struct sheet sheet;
    struct sheet_clock clock;
    bool read = sheet_read(bytes, size, &CHAMBER_SCHEMA, &sheet, &report->notes, error) &&
                sheet_require(&sheet, LAB_TEMPERATURE, error) &&
                (has_times(&sheet) || sheet_require(&sheet, LAB_TIME, error)) &&
                sheet_check_rows(&sheet, error) &&
                start_clock(&sheet, epoch, report, &clock, error);
    struct temperature_reading last = {UTC_UNKNOWN, NAN, NAN}, next;
    for (const struct sheet_row *row = sheet.items; read && row < LIST_END(&sheet); row++) {
        read = sheet_clock_read(&clock, row, &next.time, &next.offset_s, error) &&
               read_temperature(&sheet, row, &next.temperature_c, error);
        if (read && (next.time < last.time || next.offset_s < last.offset_s))
            read = error_set(error, "line %lu: earlier than the row before%s", row->line,
                             advice_on_days(&clock));
        if (read && !isnan(next.temperature_c))
            *LIST_APPEND(&log->temperatures) = last = next;
    }
    sheet_free(&sheet);
    log->chamber_may_lack_a_day = report->open_day_line;
    read = read && (log->temperatures.count > 0 || error_set(error, "no row has a temperature")) &&
           check_first_day(&clock, log, error);
    return read_report_end(report, bytes, size, read, error);
}
