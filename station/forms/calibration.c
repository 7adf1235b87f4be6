#include "station/forms/calibration.h"

#include <limits.h>
#include <math.h>

#include "station/bench_settings.h"

const struct calibration_member CALIBRATION_MEMBERS[CALIBRATION_MEMBER_COUNT] = {
    {"full_scale_dbm", "full-scale", offsetof(struct bench_calibration, full_scale_dbm)},
    {"loss_db", "loss", offsetof(struct bench_calibration, loss_db)},
    {"ppm", "ppm", offsetof(struct bench_calibration, ppm)},
};

enum {
    FIGURE_DECIMALS = 6,
    DATE_LENGTH = 10,
};

json_t *form_calibration(const struct bench_calibration *calibration)
{
    json_t *form = json_object();
    form_set(form, "source", form_string(calibration->source));
    for (size_t i = 0; i < CALIBRATION_MEMBER_COUNT; i++) {
        const void *figure = (const char *)calibration + CALIBRATION_MEMBERS[i].offset;
        form_set(form, CALIBRATION_MEMBERS[i].name,
                 form_number(*(const double *)figure, FIGURE_DECIMALS));
    }
    form_set(form, "date",
             json_stringn(utc_format(calibration->calibrated_at, 0).text, DATE_LENGTH));
    form_set(form, "note", form_string(calibration->note));
    form_set(form, "version", json_integer(calibration->version));
    return form;
}

static bool read_figure(json_t *form, const struct calibration_member *member, double *figure,
                        struct error *error)
{
    char typed[TYPED_SIZE];
    *figure = NAN;
    if (!typed_member(form, member->name, typed, sizeof typed, error))
        return false;
    struct text spelt = {0};
    bool read = !typed[0] || (bench_setting_spell(bench_setting_find(member->setting), typed,
                                                  UTC_UNKNOWN, &spelt, error) &&
                              option_number(spelt.data, figure, error));
    text_free(&spelt);
    return read || error_prefix(error, "%s", member->name);
}

static bool read_date(json_t *form, utc_t *day, struct error *error)
{
    char typed[TYPED_SIZE];
    if (!typed_member(form, "date", typed, sizeof typed, error))
        return false;
    if (!typed_date(typed[0] ? typed : "today", day, error))
        return error_prefix(error, "date");
    /* East of Greenwich it may be tomorrow already. */
    return *day <= utc_now() + UTC_DAY || error_set(error, "date: that day is still to come");
}

bool form_read_calibration(json_t *form, struct bench_calibration *calibration, struct error *error)
{
    *calibration =
        (struct bench_calibration){.version = json_integer_value(json_object_get(form, "version"))};
    if (calibration->version > INT_MAX)
        return error_set(error, "version: no calibration has had so many");
    const char *source = json_string_value(json_object_get(form, "source"));
    if (!string_copy(calibration->source, sizeof calibration->source, source ? source : ""))
        return error_set(error, "source: a name has at most %d bytes", SOURCE_NAME_SIZE - 1);
    bool has_figure = false;
    for (size_t i = 0; i < CALIBRATION_MEMBER_COUNT; i++) {
        double *figure = (void *)((char *)calibration + CALIBRATION_MEMBERS[i].offset);
        if (!read_figure(form, &CALIBRATION_MEMBERS[i], figure, error))
            return false;
        has_figure |= !isnan(*figure);
    }
    if (!has_figure)
        return error_set(error, "full_scale_dbm: give this, the loss or the clock's error");
    return read_date(form, &calibration->calibrated_at, error) &&
           typed_member(form, "note", calibration->note, sizeof calibration->note, error);
}
