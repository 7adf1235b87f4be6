#pragma once

/* Solutions as `locate` prints them for people. */

#include "doppler/orbits/satellites.h"
#include "doppler/solution.h"

/* With `all_points`, lists every Doppler point, or every satellite's residuals. */
void print_solution(const struct solution *solution, const struct satellite_list *satellites,
                    bool all_points);
