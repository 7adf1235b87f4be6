#include "api/http/query.h"

enum {
    CHUNK_BYTES = 8 << 10
};

static ssize_t read_events(void *reader, uint64_t position, char *buffer, size_t size)
{
    (void)position;
    size_t length = event_reader_read(reader, buffer, size);
    return length > 0 ? (ssize_t)length : MHD_CONTENT_READER_END_OF_STREAM;
}

static void close_reader(void *reader)
{
    event_reader_close(reader);
}

static bool stream_events(struct request *request)
{
    enum truth_filter by_doa;
    if (!query_method(request, &by_doa))
        return false;
    struct event_reader *reader =
        event_reader_open(request->station->events, by_doa != ONLY_TRUE, by_doa != ONLY_FALSE);
    if (!reader)
        return request_refuse(request, MHD_HTTP_SERVICE_UNAVAILABLE,
                              "event streams already take half of [http] max_connections");
    respond_with(request, MHD_HTTP_OK, "text/event-stream",
                 MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, CHUNK_BYTES, read_events,
                                                   reader, close_reader));
    /* Keeps nginx from holding events back. */
    respond_header(request, "X-Accel-Buffering", "no");
    return true;
}

const struct route routes_events[] = {
    {"GET", "/api/v1/events", ACCESS_READ, WITHOUT_DB, stream_events},
    {0},
};
