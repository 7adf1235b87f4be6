#pragma once

/* What each field is called, and how its value is written for people. */

#include "protocols/field.h"
#include "protocols/notations/notation.h"

const struct term *dictionary_term(enum field field);
