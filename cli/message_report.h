#pragma once

#include "protocols/message.h"

/* Prints a message for people: a summary, then the bit analysis of a type-approval report. */
void message_report_print(const struct message *message);

/* The same for a text that is not a message. */
void message_report_refusal(const char *text, const char *reason);
