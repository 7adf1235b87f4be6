/* The ageing of medium-term stability, as test reports have it. Of the instability T that was
 * measured on the beacon, O is its own oscillator's, and the rest is the beacon's share:
 *
 *     B = sqrt(T^2 - O^2), or 0    "subtract", in the reports of 2009
 *     B = sqrt(T^2 + O^2)          "fast_track", in those of 2014
 *
 * With the worst oscillator that the maker accepts, L, the beacon has sqrt(B^2 + L^2). Five years
 * add the ageing to the size of that, which must then still be within the limit.
 *
 * The carrier F, with an oscillator that ages by A either way in five years, lies within F (1 ± A).
 */

#include <math.h>
#include <strings.h>

#include "approval/bench/channels.h"
#include "approval/bench/second/second.h"
#include "approval/worksheets/kinds.h"
#include "base/memory.h"

#define LEAST_PPB 1e-5

enum {
    CASE,
    QUANTITY,
    METHOD,
    TOTAL,
    OSCILLATOR,
    OSCILLATOR_LIMIT,
    AGEING,
    LIMIT,
    PRINTED_SHARE,
    PRINTED_WORST,
    PRINTED_AGED,
    CARRIER_MHZ,
    AGEING_PPM,
};

static const struct schema_field COLUMNS[] = {
    {"case", " case ", DIMENSION_NONE},
    {"quantity", " quantity ", DIMENSION_NONE},
    {"method", " method ", DIMENSION_NONE},
    {"total", " total ", DIMENSION_NONE},
    {"oscillator", " oscillator ", DIMENSION_NONE},
    {"oscillator_limit", " oscillatorlimit ", DIMENSION_NONE},
    {"ageing", " ageing aging ", DIMENSION_NONE},
    {"limit", " limit ", DIMENSION_NONE},
    {"printed_beacon", " printedbeacon ", DIMENSION_NONE},
    {"printed_worst", " printedworst ", DIMENSION_NONE},
    {"printed_5_year", " printed5year printed5years ", DIMENSION_NONE},
    {"carrier_mhz", " carriermhz carrier ", DIMENSION_FREQUENCY},
    {"ageing_ppm", " ageingppm agingppm ", DIMENSION_NONE},
    {0},
};

const struct limit AGEING_LIMITS[AGEING_LIMIT_COUNT] = {
    {"residual", "Residual", "ppb", 3, -INFINITY, 3, "T.001 2.3.1"},
    {"static_positive", "Slope, steady, positive", "ppb/min", 3, -INFINITY, 1, "T.001 2.3.1"},
    {"static_negative", "Slope, steady, negative", "ppb/min", 3, -1, INFINITY, "T.001 2.3.1"},
    {"gradient_positive", "Slope, gradient, positive", "ppb/min", 3, -INFINITY, 2, "T.001 2.3.1"},
    {"gradient_negative", "Slope, gradient, negative", "ppb/min", 3, -2, INFINITY, "T.001 2.3.1"},
};

static const struct limit CARRIER = {
    "aged_carrier", "Carrier after 5 years", "MHz", 6, -INFINITY, INFINITY, "T.001 2.3.1"};

static const struct table_column TABLE_COLUMNS[] = {
    {"quantity", "Quantity", TABLE_KEY},
    {"method", "Method", TABLE_KEY},
    {"total", "Measured", 3},
    {"oscillator", "Oscillator", 3},
    {"beacon", "Beacon's share", 3},
    {"oscillator_limit", "Worst oscillator", 3},
    {"worst", "Worst case", 3},
    {"ageing", "Ageing", 3},
    {"five_year", "After 5 years", 3},
    {0},
};

/* Some labs print plain fractions, such as 3.25E-10. */
static struct sheet_number in_ppb(struct sheet_number number)
{
    double scale = fabs(number.value) < LEAST_PPB && number.value != 0 ? 1e9 : 1;
    return (struct sheet_number){number.value * scale, number.last_digit * scale, number.unit};
}

static bool compare_printed(const struct sheet *sheet, const struct sheet_row *row,
                            const char *label, const double results[3], struct worksheet *worksheet,
                            struct error *error)
{
    static const char *const names[] = {"the beacon's share", "the worst case", "after five years"};
    bool unsigned_slope = false;
    for (int i = 0; i < 3; i++) {
        struct sheet_number printed;
        if (!sheet_number(sheet, row, PRINTED_SHARE + i, &printed, error))
            return false;
        printed = in_ppb(printed);
        bool lacks_sign =
            printed.value > 0 && results[i] < 0 && worksheet_agrees(printed, -results[i], 0);
        unsigned_slope |= lacks_sign;
        worksheet_compare(worksheet, printed, lacks_sign ? NAN : results[i], 0, "%s, %s", label,
                          names[i]);
    }
    if (unsigned_slope)
        string_list_add(&worksheet->disagreements, "%s: the sheet has it without its sign.", label);
    return true;
}

static bool take_row(const struct sheet *sheet, const struct sheet_row *row,
                     struct worksheet *worksheet, struct error *error)
{
    struct limit_row *result = worksheet->rows.items, *end = result + COUNT_OF(AGEING_LIMITS);
    while (result < end &&
           !(row->cells[QUANTITY] && strcasecmp(result->limit.key, row->cells[QUANTITY]) == 0))
        result++;
    if (result == end)
        return sheet_refuse(sheet, row, QUANTITY,
                            "is not residual, static_positive, static_negative, gradient_positive, "
                            "gradient_negative or carrier",
                            error);
    if (result->count > 0)
        return sheet_refuse(sheet, row, QUANTITY, "is given twice", error);
    const char *method = row->cells[METHOD] ? row->cells[METHOD] : "";
    bool subtracts = strcasecmp(method, "subtract") == 0;
    if (!subtracts && strcasecmp(method, "fast_track") != 0)
        return sheet_refuse(sheet, row, METHOD, "is not subtract or fast_track", error);
    double v[LIMIT];
    struct sheet_number stated;
    bool readable = true;
    for (int column = TOTAL; column < LIMIT; column++) {
        readable &= worksheet_expect(
            worksheet, sheet_value(sheet, row, column, -1000, 1000, &v[column], error), error);
        v[column] = in_ppb((struct sheet_number){.value = v[column]}).value;
    }
    if (!readable)
        return false;
    double sign = isinf(result->limit.upper) ? -1 : 1;
    double share =
        sqrt(fmax(v[TOTAL] * v[TOTAL] + (subtracts ? -1 : 1) * v[OSCILLATOR] * v[OSCILLATOR], 0));
    double worst = hypot(share, v[OSCILLATOR_LIMIT]);
    const double results[] = {sign * share, sign * worst, sign * (worst + fabs(v[AGEING]))};
    if (!compare_printed(sheet, row, result->limit.label, results, worksheet, error) ||
        !sheet_number(sheet, row, LIMIT, &stated, error))
        return false;
    stated.value = fabs(in_ppb(stated).value);
    stated.last_digit = 0.001;
    worksheet_compare(worksheet, stated, sign > 0 ? result->limit.upper : -result->limit.lower, 0,
                      "%s, the size of the limit", result->limit.label);
    limit_row_add(result, results[2]);

    const double cells[] = {v[TOTAL],   v[OSCILLATOR], results[0], v[OSCILLATOR_LIMIT],
                            results[1], v[AGEING],     results[2]};
    table_add_words(&worksheet->tables[0], result->limit.key, false);
    table_add_words(&worksheet->tables[0], method, false);
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        table_add_number(&worksheet->tables[0], cells[i],
                         i + 1 == COUNT_OF(cells) && !limit_row_admits(result, cells[i]));
    return true;
}

/* There may be several, for the ends of the range of temperature. */
static bool take_carrier(const struct sheet *sheet, const struct sheet_row *row,
                         struct limit_row *result, struct error *error)
{
    double carrier_mhz, ageing_ppm;
    if (!sheet_require(sheet, CARRIER_MHZ, error) || !sheet_require(sheet, AGEING_PPM, error) ||
        !sheet_value(sheet, row, CARRIER_MHZ, 406, 406.1, &carrier_mhz, error) ||
        !sheet_value(sheet, row, AGEING_PPM, -100, 100, &ageing_ppm, error))
        return false;
    if (isinf(result->limit.upper))
        channel_set_limits(&result->limit,
                           channel_nearest_hz(1e6 * carrier_mhz, BEACON_OPERATIONAL), true);
    limit_row_add(result, carrier_mhz * (1 - ageing_ppm / 1e6));
    limit_row_add(result, carrier_mhz * (1 + ageing_ppm / 1e6));
    return true;
}

static bool is_of_carrier(const struct sheet_row *row)
{
    return row->cells[QUANTITY] && strcasecmp(row->cells[QUANTITY], "carrier") == 0;
}

/* The second generation has no medium-term stability, and its carrier one tolerance at any age. */
static bool fill_second(const struct sheet *sheet, struct worksheet *worksheet, struct error *error)
{
    struct limit limit = SECOND_GENERATION_LIMITS[QUANTITY_CARRIER];
    limit.key = CARRIER.key;
    limit.label = CARRIER.label;
    worksheet->source = "C/S T.018 2.3.1.1";
    struct limit_row *carrier = worksheet_add_row(worksheet, &limit);
    for (const struct sheet_row *row = sheet->items; row < LIST_END(sheet); row++)
        if (!is_of_carrier(row))
            string_list_add(&worksheet->warnings,
                            "Line %lu is left out: C/S T.018 limits only the carrier's ageing.",
                            row->line);
        else
            worksheet_expect(worksheet, take_carrier(sheet, row, carrier, error), error);
    limit_row_judge(carrier, "the sheet has no row 'carrier'");
    worksheet_add_value(worksheet, (struct worksheet_value){"least_hz", "Least carrier", "Hz", 0,
                                                            1e6 * carrier->least});
    worksheet_add_value(worksheet, (struct worksheet_value){"greatest_hz", "Greatest carrier", "Hz",
                                                            0, 1e6 * carrier->greatest});
    return true;
}

static bool fill(const struct sheet *sheet, const struct worksheet_setup *setup,
                 struct worksheet *worksheet, struct error *error)
{
    worksheet->title = "Oscillator ageing";
    if (setup->generation == 2)
        return sheet_require(sheet, QUANTITY, error) && fill_second(sheet, worksheet, error);
    worksheet->source = "C/S T.001 2.3.1, by the method of test reports";
    worksheet->tables[0] =
        (struct report_table){.key = "quantities",
                              .title = "Medium-term stability, in ppb and ppb/min",
                              .columns = TABLE_COLUMNS};
    bool has_columns = true;
    for (int column = QUANTITY; column < LIMIT; column++)
        has_columns &= worksheet_expect(worksheet, sheet_require(sheet, column, error), error);
    if (!has_columns)
        return false;
    for (size_t i = 0; i < COUNT_OF(AGEING_LIMITS); i++)
        worksheet_add_row(worksheet, &AGEING_LIMITS[i]);
    struct limit_row carrier = limit_row_start(&CARRIER);
    if (!isnan(setup->channel_hz))
        channel_set_limits(&carrier.limit, setup->channel_hz, true);
    for (const struct sheet_row *row = sheet->items; row < LIST_END(sheet); row++) {
        bool taken = is_of_carrier(row) ? take_carrier(sheet, row, &carrier, error)
                                        : take_row(sheet, row, worksheet, error);
        worksheet_expect(worksheet, taken, error);
    }
    limit_row_judge(&carrier, "");
    if (carrier.count > 0)
        *worksheet_add_row(worksheet, &CARRIER) = carrier;
    else
        string_list_add(&worksheet->warnings,
                        "The carrier's ageing is not checked: the sheet has no row 'carrier'.");
    for (size_t i = 0; i < COUNT_OF(AGEING_LIMITS); i++)
        limit_row_judge(&worksheet->rows.items[i], "the sheet has no such row");
    return true;
}

static bool is_in_columns(const struct sheet *sheet)
{
    return sheet->has[QUANTITY] && (sheet->has[METHOD] || sheet->has[CARRIER_MHZ]);
}

const struct worksheet_kind WORKSHEET_AGEING = {"ageing", COLUMNS, fill, is_in_columns,
                                                ageing_table_recast};
