#pragma once

#include "approval/worksheets/worksheet.h"
#include "station/forms/limits.h"

json_t *form_worksheet(const struct worksheet *worksheet);

void worksheet_write(struct text *out, enum bench_format format, const struct worksheet *worksheet);
