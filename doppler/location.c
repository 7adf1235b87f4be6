#include "doppler/location.h"

#include <math.h>

struct fix fix_unknown(void)
{
    return (struct fix){NAN, NAN, NAN, {NAN, NAN, NAN}};
}

struct location location_of(struct fix a, struct fix b)
{
    if (isnan(a.lat_deg))
        return (struct location){0, fix_unknown(), fix_unknown()};
    if (isnan(b.lat_deg))
        return (struct location){1, a, fix_unknown()};
    return (struct location){2, a, b};
}
