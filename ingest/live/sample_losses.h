#pragma once

/* The samples that a live stream has lost, and what that does to the time of the others. Offsets
 * count the seconds of samples that came. */

#include <stdbool.h>
#include <stddef.h>

struct sample_loss {
    double from_s, to_s; /* the offsets between which it happened */
    double length_s;
    bool inferred; /* its length is a delay's, which may yet prove to have been a backlog */
    bool doubted;  /* and nothing else bears it out */
};

enum {
    MAX_SAMPLE_LOSSES = 64 /* beyond which the oldest two count as one */
};

/* All zero is none. */
struct sample_losses {
    struct sample_loss items[MAX_SAMPLE_LOSSES];
    size_t count;
    double total_s;
};

/* How much later a sample was taken than its offset says, and the most that this may be off. */
struct lateness {
    double late_s, doubt_s;
};

void sample_losses_add(struct sample_losses *losses, struct sample_loss loss);

/* Takes up to `length_s` off the latest inferred ones, and doubts what is left of them. */
void sample_losses_take_back(struct sample_losses *losses, double length_s);

struct lateness sample_losses_before(const struct sample_losses *losses, double offset_s);
