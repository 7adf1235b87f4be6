#pragma once

/* The answer to a POST of records. */

#include "api/http/request.h"
#include "station/intake.h"

/* Answers a POST, as a route does, and releases the receipt. */
bool respond_receipt(struct request *request, enum intake_result result, struct receipt *receipt);
