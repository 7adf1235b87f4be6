/* The parts of a first-generation message, as Table F.1 lists them (C/S T.001, 2.2.4 and 3). Each
 * row counts the bursts in which its part is wrong. */

#include <string.h>

#include "approval/bench/checks/checks.h"
#include "base/memory.h"
#include "protocols/analysis.h"
#include "protocols/first/first_generation.h"

/* The bits of a part up to this long are printed. */
#define MOST_SHOWN_BITS 9

static const struct message_part {
    enum quantity quantity;
    int first, last;
} PARTS[] = {
    {QUANTITY_BIT_SYNC, 1, BIT_SYNC_BITS},
    {QUANTITY_FRAME_SYNC, BIT_SYNC_BITS + 1, SYNC_BITS},
    {QUANTITY_FORMAT_FLAG, FORMAT_FLAG_BIT, FORMAT_FLAG_BIT},
    {QUANTITY_PROTOCOL_FLAG, PROTOCOL_FLAG_BIT, PROTOCOL_FLAG_BIT},
    {QUANTITY_IDENTIFICATION, PROTOCOL_FLAG_BIT + 1, ID_LAST_BIT},
    {QUANTITY_FIRST_BCH, ID_LAST_BIT + 1, 106},
    {QUANTITY_SUPPLEMENTARY, 107, SHORT_BITS},
    {QUANTITY_ADDITIONAL, SHORT_BITS + 1, LONG_BITS},
};

/* A message's bits in their places, and what is forbidden in them. */
struct read_message {
    const struct message *message;
    struct bits sent, corrected;
    struct analysis analysis;
};

enum part_state {
    PART_RIGHT,
    PART_WRONG,
    PART_UNSEEN,
    PART_IN_DOUBT, /* a wrong bit may be in it, or in another part */
    PART_NOT_SENT,
    PART_STATES,
};

struct part_tally {
    size_t bursts[PART_STATES];
    bool has_value[1 << MOST_SHOWN_BITS];
};

static void read_message(struct read_message *read, const struct message *message)
{
    if (read->message && strcmp(read->message->received, message->received) == 0 &&
        read->message->self_test == message->self_test)
        return;
    *read = (struct read_message){.message = message};
    bits_put(&read->corrected, 1, SYNC_BITS, message->self_test ? SYNC_SELF_TEST : SYNC_NORMAL);
    read->sent = read->corrected;
    bits_from_hex(&read->sent, SYNC_BITS + 1, message_received_digits(message), message->received);
    bits_from_hex(&read->corrected, SYNC_BITS + 1, (int)strlen(message->hex), message->hex);
    analysis_make(message, &read->analysis);
}

/* A demodulator writes the ideal sync before a message, so only its own count says what was sent.
 */
static enum part_state state_of_sync(const struct message_part *part, const struct burst *burst)
{
    double wrong = burst->signal.sync_errors, in_bit_sync = burst->signal.bit_sync_errors;
    if (isnan(wrong) && burst->message.has_sync && isnan(burst->cn0_dbhz)) {
        wrong = burst->message.sync_errors;
        in_bit_sync = burst->message.bit_sync_errors;
    }
    if (isnan(wrong))
        return PART_UNSEEN;
    if (wrong > 0 && isnan(in_bit_sync))
        return PART_IN_DOUBT;
    double here = part->quantity == QUANTITY_BIT_SYNC ? in_bit_sync : wrong - in_bit_sync;
    return here > 0 ? PART_WRONG : PART_RIGHT;
}

/* Only a self-test may be short with the flag of a long message. */
static bool length_belies_flag(const struct burst *burst)
{
    bool is_short = burst->signal.duration_ms < SHORT_BURST_UNDER_MS;
    return !isnan(burst->signal.duration_ms) && is_short != burst_is_short(burst);
}

static enum part_state state_of_data(const struct message_part *part, const struct burst *burst,
                                     const struct read_message *read)
{
    bool in_second_field = part->quantity >= QUANTITY_SUPPLEMENTARY;
    bool holds_code = part->quantity == QUANTITY_FIRST_BCH || part->quantity == QUANTITY_ADDITIONAL;
    bool has_code = !in_second_field || !burst_is_short(burst);
    if (part->quantity == QUANTITY_ADDITIONAL && !has_code)
        return PART_NOT_SENT;
    bool was_corrected = bits_get(&read->sent, part->first, part->last) !=
                         bits_get(&read->corrected, part->first, part->last);
    if ((has_code && was_corrected) || analysis_forbids(&read->analysis, part->first, part->last) ||
        (part->quantity == QUANTITY_FORMAT_FLAG && length_belies_flag(burst)))
        return PART_WRONG;
    /* The code does not fit its field, and nothing says at which bit. */
    if (has_code && (burst->upstream_errors[in_second_field] > 0 ||
                     burst->message.bit_errors[in_second_field] < 0))
        return holds_code ? PART_WRONG : PART_IN_DOUBT;
    return PART_RIGHT;
}

static void show_values(const struct message_part *part, const struct part_tally *tally,
                        struct limit_row *row)
{
    struct text words = {0};
    for (size_t value = 0; value < COUNT_OF(tally->has_value); value++) {
        const struct item item = {.first = part->first, .last = part->last, .value = value};
        if (tally->has_value[value])
            text_printf(&words, "%s%s", words.length ? " or " : "", item_digits(&item).value);
    }
    limit_row_settle(row, OUTCOME_PASS, "%s", words.length ? words.data : "");
    text_free(&words);
}

static void judge_part(const struct message_part *part, const struct part_tally *tally,
                       struct limit_row *row)
{
    const size_t *bursts = tally->bursts;
    if (bursts[PART_WRONG] > 0 || (bursts[PART_RIGHT] > 0 && bursts[PART_IN_DOUBT] == 0))
        limit_row_add(row, (double)bursts[PART_WRONG]);
    limit_row_judge(row, bursts[PART_IN_DOUBT] ? "a wrong bit may be in it"
                         : bursts[PART_UNSEEN] ? "needs messages with their sync, as it was sent"
                                               : NEEDS_WHOLE_MESSAGES);
    if (row->outcome == OUTCOME_PASS)
        show_values(part, tally, row);
    else if (row->count == 0 && bursts[PART_NOT_SENT] > 0)
        limit_row_settle(row, OUTCOME_NOT_APPLICABLE, "the bursts are short");
}

/* A self-test has a row of its own in Table F.1, and another frame sync. */
static bool is_of_run(const struct burst *burst, const struct bench_report *report)
{
    enum run_kind run = report->setup.run;
    return burst->message.self_test == (run == RUN_SELF_TEST || run == RUN_GNSS_SELF_TEST);
}

void bench_check_fields(struct bench_report *report, const struct series *judged)
{
    struct part_tally tallies[COUNT_OF(PARTS)] = {0};
    struct read_message read = {0};
    for (const struct burst *burst = judged->bursts; burst < judged->bursts + judged->burst_count;
         burst++) {
        if (!burst_shows_bits(judged, burst) || !is_of_run(burst, report))
            continue;
        read_message(&read, &burst->message);
        for (size_t i = 0; i < COUNT_OF(PARTS); i++) {
            const struct message_part *part = &PARTS[i];
            tallies[i].bursts[part->last <= SYNC_BITS ? state_of_sync(part, burst)
                                                      : state_of_data(part, burst, &read)]++;
            if (part->last - part->first < MOST_SHOWN_BITS)
                tallies[i].has_value[bits_get(&read.sent, part->first, part->last)] = true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(PARTS); i++)
        judge_part(&PARTS[i], &tallies[i], &report->rows[PARTS[i].quantity]);
}
