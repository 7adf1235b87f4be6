#include "radio/search.h"

#include "radio/second/waveform.h"

bool search_settle(struct search_settings *search, bool audio, double rate_hz, bool relayed,
                   struct error *error)
{
    if (!search_is_full(search))
        return search->reach_hz == 0 ||
               error_set(error,
                         "reach is that of the full search, which needs generation 2 or both");
    if (audio)
        return error_set(
            error, "second-generation bursts are not in an FM receiver's audio: they need IQ");
    if (rate_hz < SECOND_LEAST_RATE_HZ)
        return error_set(error, "second-generation bursts need %.0f samples/s or more, not %.0f",
                         SECOND_LEAST_RATE_HZ, rate_hz);
    if (search->reach_hz == 0)
        search->reach_hz = relayed ? SEARCH_RELAYED_REACH_HZ : SEARCH_DIRECT_REACH_HZ;
    return search->reach_hz <= SEARCH_GREATEST_REACH_HZ ||
           error_set(error, "reach is above %.0f Hz", SEARCH_GREATEST_REACH_HZ);
}
