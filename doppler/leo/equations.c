#include "doppler/leo/equations.h"

#include <assert.h>

/* Inlined for each size, so that the compiler unrolls it: the solver spends its time here. */
static inline __attribute__((always_inline)) double sweep(struct equations *equations, int term,
                                                          const int terms)
{
    double column[ALL_TERMS], pivot = equations->cell[term][term], inverse = 1 / pivot;
#pragma GCC unroll 16
    for (int i = 0; i < terms; i++)
        column[i] = equations_at(equations, i, term);
#pragma GCC unroll 16
    for (int i = 0; i < terms; i++) {
        double factor = column[i] * inverse;
#pragma GCC unroll 16
        for (int j = 0; j <= i; j++)
            equations->cell[i][j] -= factor * column[j];
    }
    for (int i = 0; i < term; i++)
        equations->cell[term][i] = column[i] * inverse;
    for (int i = term + 1; i < terms; i++)
        equations->cell[i][term] = column[i] * inverse;
    equations->cell[term][term] = -inverse;
    return pivot;
}

double equations_solve_for(struct equations *equations, int term)
{
    assert(term > TERM_MEASURED && term < equations->terms);
    return equations->terms == BEACON_TERMS ? sweep(equations, term, BEACON_TERMS)
                                            : sweep(equations, term, ALL_TERMS);
}

void equations_add(struct equations *sum, double weight, const struct equations *addend)
{
    for (int i = 0; i < addend->terms; i++)
        for (int j = 0; j <= i; j++)
            sum->cell[i][j] += weight * addend->cell[i][j];
}

void equations_keep_shared(struct equations *equations)
{
    for (int term = TERM_MEASURED + 1; term < BEACON_TERMS; term++) {
        for (int i = 0; i < term; i++)
            equations->cell[term][i] = 0;
        for (int i = term; i < equations->terms; i++)
            equations->cell[i][term] = 0;
    }
}
