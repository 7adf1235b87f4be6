#pragma once

/* The `auxi` chunk of a WAV file, where recorders put the start and the centre. */

#include "ingest/recordings/stream_info.h"

/* Takes SpectraVue's binary form, which most recorders copy, and SDR Console's XML. A chunk of
 * fewer than 36 bytes must be padded with zeros. */
void auxi_read(const unsigned char *chunk, size_t size, struct stream_info *info);
