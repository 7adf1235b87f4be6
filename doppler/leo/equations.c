#include "doppler/leo/equations.h"

#include <assert.h>

#include "base/sweep.h"

double equations_solve_for(struct equations *equations, int term)
{
    assert(term > TERM_MEASURED && term < equations->terms);
    double *cells = (double *)equations->cell;
    return equations->terms == BEACON_TERMS ? sweep_on(cells, ALL_TERMS, BEACON_TERMS, term)
                                            : sweep_on(cells, ALL_TERMS, ALL_TERMS, term);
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
