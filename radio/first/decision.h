#pragma once

/* From a matched filter's outputs to the bits of a message, and how far to trust them. */

#include "radio/first/bit_clock.h"

/* Keeps the variance of a signal without noise above zero. */
#define DECISION_GREATEST_EYE 1e6

/* From worst to best. */
enum decision_grade {
    DECISION_NO_SYNC,
    DECISION_DOUBTFUL,    /* a burst, too weak to give an ID */
    DECISION_AS_RECEIVED, /* every bit is clear, but they are not a codeword */
    DECISION_FIRST_FIELD,
    DECISION_COMPLETE,
};

struct decision {
    enum decision_grade grade;
    struct frame frame;
    size_t bits_sent; /* more than the frame has when the end of the burst was lost */
    int corrected[2]; /* bits, in each field */
    double size;      /* of a bit, at the scale of the values */
    double eye;       /* the square of that over their variance */
    bool amid_clicks; /* so a bit that no code vouches for may be wrong, however sure it looks */

    /* From -1 (surely 0) to 1 (surely 1); 0 past the frame's end. */
    float beliefs[FRAME_LONG_BITS];
};

/* What is known of the values' noise from elsewhere; all zero for nothing. */
struct noise {
    double least_variance; /* a hundred values can look cleaner than they are */
    bool has_clicks;       /* as behind an FM discriminator */
};

/* `values` has FRAME_LONG_BITS, above 0 for a 1, at any scale. */
struct decision decision_make(const float *values, struct noise noise);
struct decision decision_from_waveform(const struct waveform *waveform,
                                       const struct bit_clock *clock, struct noise noise);

/* The beliefs that go with the log-likelihood ratios of FRAME_LONG_BITS. */
void decision_beliefs(const float *llrs, float *beliefs);

bool decision_is_better(const struct decision *a, const struct decision *b);

/* With the end of a long message that is reported without it. */
static inline struct frame decision_sent_frame(const struct decision *decision)
{
    struct frame frame = decision->frame;
    frame.count = decision->bits_sent;
    return frame;
}

/* Without a second field that noise has left in doubt. Whoever reads the record has only hard
 * decisions, and would correct those bits into a wrong position. */
struct frame decision_reported_frame(const struct decision *decision);

/* Whether it is a short message whose bits 107 to 112, which no code protects, may be wrong. */
bool decision_doubts_short_end(const struct decision *decision);

static inline bool decision_is_reportable(const struct decision *decision)
{
    return decision->grade >= DECISION_AS_RECEIVED;
}

/* Whether the code vouches for the first field. */
static inline bool decision_has_id(const struct decision *decision)
{
    return decision->grade >= DECISION_FIRST_FIELD;
}
