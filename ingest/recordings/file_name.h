#pragma once

/* What recorders say in the names that they give their files. */

#include "ingest/recordings/stream_info.h"

/* Knows SDR#, HDSDR, SDRuno, SDR++, SDR Console, SDRangel, SatDump, SatNOGS, PortaPack, gqrx,
 * osmocom_fft and rtl_433, and the usual endings of raw files. */
struct stream_info file_name_read(const char *path);

/* In either case. */
bool file_name_ends_with(const char *path, const char *ending);

/* Mends a header's start where its recorder's name says more: SDRangel's WAV header is in local
 * time, and SDR Console's lacks the milliseconds. */
void file_name_refine_start(const char *path, struct stream_info *header);
