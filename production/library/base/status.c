/* How a public call tells its caller what happened. */
#include "base/memory.h"

const char *arex_version(void)
{
    return AREX_VERSION;
}

const char *arex_status_text(arex_status status)
{
    switch (status) {
    case AREX_OK:
        return "success";
    case AREX_NO_MATCH:
        return "no match";
    case AREX_ERROR_SYNTAX:
        return "malformed pattern";
    case AREX_ERROR_LIMIT:
        return "past a stated limit";
    case AREX_ERROR_UNSUPPORTED:
        return "not supported";
    case AREX_ERROR_ARGUMENT:
        return "invalid argument";
    case AREX_ERROR_MEMORY:
        return "out of memory";
    case AREX_ERROR_STOPPED:
        return "the search was stopped";
    }
    return "unknown status";
}

arex_status report_outcome(const struct budget *budget, arex_error *error)
{
    if (error)
        *error = budget->error;
    return budget->error.status;
}

arex_status report_status(arex_status status, arex_error *error)
{
    struct budget record;
    budget_init(&record, 0);
    budget_fail(&record, status, AREX_NO_OFFSET, "%s", arex_status_text(status));
    return report_outcome(&record, error);
}
