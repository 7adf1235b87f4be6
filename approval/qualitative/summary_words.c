#include "approval/qualitative/summary_words.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"

PRINTF_LIKE(1) static struct phrase phrase_of(const char *format, ...)
{
    struct phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

struct phrase phrase_number(double value, int decimals)
{
    return isnan(value) ? (struct phrase){""} : phrase_of("%.*f", decimals, value);
}

static struct phrase configuration_phrase(const char *configuration)
{
    static const struct {
        const char *number, *meaning;
    } numbered[] = {{"5", "on water"}, {"7", "on a ground plane"}, {"8", "above a ground plane"}};
    for (size_t i = 0; i < COUNT_OF(numbered); i++)
        if (strcmp(configuration, numbered[i].number) == 0)
            return phrase_of("%s (%s)", configuration, numbered[i].meaning);
    return phrase_of("%s", configuration);
}

static struct phrase calibration_phrase(const struct summary *summary)
{
    unsigned locations = 0, calibrated = 0;
    for (const struct summary_row *row = summary->rows.items; row < LIST_END(&summary->rows);
         row++) {
        locations += row_calibration(row) != ANSWER_UNKNOWN;
        calibrated += row_calibration(row) == ANSWER_YES;
    }
    if (calibrated > 0)
        return phrase_of("; reference beacons calibrated %u of %u", calibrated, locations);
    bool expected = locations > 0 && summary->campaign->method == METHOD_DOA;
    return phrase_of(
        "%s", expected
                  ? "; no reference beacon calibrated them, or proved the station's place and clock"
                  : "");
}

static struct phrase evidence_phrase(const struct summary *summary)
{
    if (!summary->from_table)
        return phrase_of("solved from burst records, at a height of %g m%s",
                         summary->issue.solved_height_m, calibration_phrase(summary).text);
    const char *evidence = summary->from_alerts ? "an MCC's alerts" : "another LUT's table";
    if (summary->campaign->method == METHOD_DOA)
        return phrase_of("%s", evidence);
    return phrase_of("%s, %schecked against orbits", evidence,
                     summary->element_sets.count > 0 ? "" : "not ");
}

/* The beacon's own records cannot show that it should have been heard for longer. */
static struct phrase length_phrase(const struct summary *summary)
{
    if (summary->from == UTC_UNKNOWN || summary->to == UTC_UNKNOWN)
        return (struct phrase){""};
    long minutes = lround(utc_seconds_between(summary->from, summary->to) / 60);
    bool has_start = summary->campaign->from != UTC_UNKNOWN;
    bool has_end = summary->campaign->to != UTC_UNKNOWN;
    struct phrase length = phrase_of("%ld h %02ld min", minutes / 60, minutes % 60);
    if (summary->from_table || (has_start && has_end))
        return length;
    const char *open = has_start ? "end" : "start";
    return phrase_of("%s, by the records: no %s was stated, so a silence beyond them is not judged",
                     length.text, has_start || has_end ? open : "span");
}

const char *summary_status(const struct summary *summary)
{
    return summary->issue.closed ? "closed" : "draft";
}

const char *summary_station(const struct summary *summary)
{
    /* A table comes from another station than this one. */
    bool ours = !*summary->campaign->station && !summary->from_table && summary->issue.station;
    return ours ? summary->issue.station : summary->campaign->station;
}

struct phrase summary_number(const struct summary *summary)
{
    return summary->issue.number ? phrase_of("%" PRId64, summary->issue.number)
                                 : (struct phrase){""};
}

struct phrase summary_issue_date(const struct summary *summary)
{
    return summary->issue.time ? phrase_of("%.10s", report_time(summary->issue.time).text)
                               : (struct phrase){""};
}

struct facts summary_heading(const struct summary *summary)
{
    const struct campaign *campaign = summary->campaign;
    struct text satellites = {0};
    norad_set_append_names(&satellites, &summary->satellites, summary->satellite_list);
    struct facts facts = {0};
    facts_add(&facts, "Campaign", summary_number(summary).text);
    facts_add(&facts, "Status", summary->issue.closed ? "closed" : "draft: it may still change");
    facts_add(&facts, "Date of issue", summary_issue_date(summary).text);
    facts_add(&facts, "Station", summary_station(summary));
    facts_add(&facts, "Start of the test", report_time(summary->from).text);
    facts_add(&facts, "End of the test", report_time(summary->to).text);
    facts_add(&facts, "Length of the test", length_phrase(summary).text);
    facts_add(&facts, "Beacon model", campaign->model);
    facts_add(&facts, phrase_of("Beacon %zu Hex ID", strlen(campaign->hex_id)).text,
              campaign->hex_id);
    facts_add(&facts, "Antenna", campaign->antenna);
    facts_add(&facts, "Battery", campaign->battery);
    facts_add_place(&facts, "Actual location", campaign->place);
    facts_add(&facts, "Test configuration", configuration_phrase(campaign->configuration).text);
    if (satellites.length > 0 || !summary_of_others_windows(summary))
        facts_add(&facts, "Satellites", satellites.length ? satellites.data : "none");
    facts_add(&facts, phrase_of("%s locations", summary_terms(summary).method).text,
              evidence_phrase(summary).text);
    if (campaign->method == METHOD_DOA)
        facts_add(&facts, "Method",
                  "ten-minute windows through medium orbits, in place of passes. This rule is "
                  "lut406's own, and not that of C/S T.007");
    text_free(&satellites);
    return facts;
}

static struct facts listening_facts(const struct summary *summary)
{
    const struct summary_proof *proof = &summary->proof;
    struct facts facts = {0};
    facts_add_place(&facts, "Its radio's stated place", proof->place);
    if (!isnan(proof->listening_share))
        facts_printf(&facts, "Other beacons heard", "for %.0f %% of the time of the %s",
                     100 * proof->listening_share, summary_terms(summary).passes);
    facts_printf(&facts, "Calibrated by references", "%u of %u locations", proof->calibrated,
                 proof->locations);
    return facts;
}

struct facts summary_proof_facts(const struct summary *summary)
{
    const struct summary_proof *proof = &summary->proof;
    if (!proof->own_radio)
        return (struct facts){0};
    struct facts facts = proof->read_back ? (struct facts){0} : listening_facts(summary);
    for (size_t i = 0; i < proof->checked.terms.count; i++)
        facts_add(&facts, proof->checked.terms.items[i], proof->checked.values.items[i]);
    return facts;
}

static struct phrase share_phrase(unsigned part, unsigned whole)
{
    if (whole == 0)
        return phrase_of("none to judge");
    return phrase_of("%u of %u = %g %%", part, whole, round(1e4 * part / whole) / 100);
}

static const char *qualifying_words(const struct summary *summary)
{
    if (summary_of_others_windows(summary))
        return "window";
    return summary->campaign->method == METHOD_DOA
               ? "qualifying window (3 or more satellites in view)"
               : "qualifying pass (CTA 1 to 21 degrees)";
}

struct phrase summary_minimum(const struct summary *summary)
{
    long least = summary->campaign->min_passes;
    if (least == CAMPAIGN_DEFAULT_MIN_PASSES)
        return (struct phrase){""};
    return phrase_of("The minimum of qualifying %s was %s from %d to %ld.",
                     summary_terms(summary).passes,
                     least < CAMPAIGN_DEFAULT_MIN_PASSES ? "lowered" : "raised",
                     CAMPAIGN_DEFAULT_MIN_PASSES, least);
}

void summary_criteria(const struct summary *summary, struct criterion criteria[SUMMARY_CRITERIA])
{
    static const char *const results[] = {
        [ANSWER_UNKNOWN] = "not judged",
        [ANSWER_NO] = "not met",
        [ANSWER_YES] = "met",
    };
    bool doa = summary->campaign->method == METHOD_DOA;
    criteria[0] = (struct criterion){
        "(a)",
        phrase_of("Every %s gives the beacon's %zu Hex ID", qualifying_words(summary),
                  strlen(summary->campaign->hex_id)),
        summary->id_criterion,
        results[summary->id_criterion],
        share_phrase(summary->with_right_id, summary->qualifying),
    };
    criteria[1] = (struct criterion){
        "(b)",
        phrase_of("At least 80 %% of their %s are within 5 km",
                  doa ? "DOA locations" : "Doppler locations with TCA bracketed"),
        summary->elt_dt ? ANSWER_UNKNOWN : summary->location_criterion,
        summary->elt_dt ? "not asked of an ELT(DT)" : results[summary->location_criterion],
        share_phrase(summary->bracketed_within_limit, summary->bracketed),
    };
}

struct phrase check_failure(const struct limit_row *row)
{
    if (row->count == 0)
        return phrase_of("%s fails: %s.", row->limit.label, row->remark);
    return phrase_of("%s fails: %s %s, and the limit is %s%s%s.", row->limit.label,
                     limit_row_value(row, row->greatest).text, row->limit.unit,
                     limit_row_limits(row).text, *row->remark ? "; " : "", row->remark);
}

struct phrase summary_caveat(const struct summary *summary)
{
    unsigned failed = summary_checks_decide(summary) ? 0 : beacon_checks_failed(summary->checks);
    struct text labels = {0};
    for (size_t i = 0; i < BEACON_CHECK_COUNT; i++)
        if (failed >> i & 1)
            text_printf(&labels, "%s%s", labels.length ? "; " : "", summary->checks[i].limit.label);
    struct phrase caveat = {""};
    if (failed)
        caveat = phrase_of("Beside the two criteria, the beacon FAILS: %s.", labels.data);
    text_free(&labels);
    return caveat;
}

struct phrase summary_ratio(const struct summary *summary)
{
    return share_phrase(summary->within_limit, summary->qualifying);
}

struct phrase summary_ratio_term(const struct summary *summary)
{
    return phrase_of("Solutions within 5 km, of all qualifying %s", summary_terms(summary).passes);
}

static const char *shortfall_words(const struct summary_row *row)
{
    if (row->status_if_proved == ROW_BEYOND_LIMIT)
        return "beyond 5 km";
    return row->status_if_proved == ROW_NO_LOCATION ? "no place fits" : "nothing of the beacon";
}

struct phrase row_remark(const struct summary_row *row)
{
    if (row->remark)
        return phrase_of("%s", row->remark);
    const char *one_sided = row->brackets_tca == ANSWER_NO ? "; TCA not bracketed" : "";
    switch (row->status) {
    case ROW_WITHIN_LIMIT:
        return phrase_of("within 5 km%s", one_sided);
    case ROW_BEYOND_LIMIT:
        return phrase_of("beyond 5 km%s", one_sided);
    case ROW_NO_LOCATION:
        return phrase_of("ID only: %s",
                         row->why_no_location ? row->why_no_location : "no location");
    case ROW_WRONG_ID:
        return phrase_of("%s", *row->hex_id ? "another ID" : "no ID");
    case ROW_MISSING:
        return phrase_of("nothing received");
    case ROW_AWAITED:
        return phrase_of("awaited");
    case ROW_UNPROVEN:
        return phrase_of("not counted: %s, but %s", shortfall_words(row), row->station_doubt);
    case ROW_WAIVED:
        return phrase_of("waived: %s", row->waiver);
    case ROW_NOT_QUALIFYING:
        return phrase_of("does not qualify");
    case ROW_NO_ORBIT:
        break;
    }
    return phrase_of("no orbit: not judged");
}

struct phrase row_orbit(const struct summary_row *row)
{
    return row->orbit < 0 ? (struct phrase){""} : phrase_of("%ld", row->orbit);
}

struct phrase row_in_view(const struct summary *summary, const struct summary_row *row)
{
    bool known = summary->campaign->method == METHOD_DOA && !summary->from_table;
    return known ? phrase_of("%u", row->in_view) : (struct phrase){""};
}

struct phrase row_satellites_used(const struct summary *summary, const struct summary_row *row)
{
    bool known = summary->campaign->method == METHOD_DOA &&
                 (row->satellites_used > 0 || !summary->from_table);
    return known ? phrase_of("%u", row->satellites_used) : (struct phrase){""};
}

struct phrase row_tca(const struct summary *summary, const struct summary_row *row)
{
    bool to_the_minute = summary->from_table && row->tca % UTC_MINUTE == 0;
    return phrase_of(to_the_minute ? "%.16s" : "%s", report_time(row->tca).text);
}

struct facts summary_element_sets(const struct summary *summary)
{
    const struct orbit_library *sets = &summary->element_sets;
    struct facts facts = {0};
    for (size_t first = 0, end = 0; first < sets->count; first = end) {
        uint32_t norad = sets->items[first].norad;
        while (end < sets->count && sets->items[end].norad == norad)
            end++;
        struct text epochs = {0};
        text_printf(&epochs, "%.16s", report_time(sets->items[first].epoch).text);
        if (end - first > 1)
            text_printf(&epochs, " to %.16s (%zu sets)",
                        report_time(sets->items[end - 1].epoch).text, end - first);
        facts_add(&facts, satellite_name(summary->satellite_list, norad).text, epochs.data);
        text_free(&epochs);
    }
    return facts;
}
