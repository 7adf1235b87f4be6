#include "mcc/reliability.h"

#include "base/strings.h"
#include "protocols/analysis.h"
#include "protocols/countries.h"

bool message_is_reliable(const struct message *message)
{
    bool lost_second_field =
        message->elt_dt && message->form != MESSAGE_ID_ONLY && !message->complete;
    return message->valid && !lost_second_field && country_name(message->country_code);
}

void message_take_operator(const struct message *message, char designator[OPERATOR_SIZE])
{
    if (!message->elt_dt || !*message->hex || !message_is_reliable(message))
        return;
    struct analysis analysis;
    analysis_make(message, &analysis);
    const char *rotating = analysis_text(&analysis, "rotating_operator");
    const char *text = rotating ? rotating : analysis_text(&analysis, "operator");
    if (text)
        string_copy(designator, OPERATOR_SIZE, text);
}
