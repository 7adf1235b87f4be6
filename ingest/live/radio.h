#pragma once

/* A connection to a live source of samples: an rtl_tcp server, or a command that writes them. */

#include <limits.h>
#include <sys/types.h>

#include "base/error.h"
#include "ingest/recordings/stream_info.h"

/* A setting that is not configured, and so is not sent. */
#define RADIO_AS_IT_IS LONG_MIN

struct radio_settings {
    struct stream_info stream; /* with a format, a content and a rate */
    struct search_settings search;
    const char *command; /* for the shell; NULL for rtl_tcp */
    long timeout_s;      /* of silence, and of an attempt to connect */

    struct downlink_settings downlink;

    /* For rtl_tcp, which also needs the centre. */
    char host[256], port[8];
    double gain_db; /* NaN to leave it as it is */
    long ppm;       /* or RADIO_AS_IT_IS */
    long bias_tee;  /* 1, 0 or RADIO_AS_IT_IS */
};

struct radio {
    const struct radio_settings *settings;
    int stop_fd; /* becomes readable when every wait must end */
    int fd;
    pid_t child; /* or 0 */
};

/* Call radio_close whatever the result. */
bool radio_open(struct radio *radio, const struct radio_settings *settings, int stop_fd,
                struct error *error);

/* Waits for some bytes. 0, with the reason, when the stream has ended or must. */
size_t radio_read(struct radio *radio, unsigned char *bytes, size_t size, struct error *error);

/* Ends the command and its children. */
void radio_close(struct radio *radio);
