/* Either engine of arex, as a server of the line protocol. */
#include "engines.h"

#include "protocol/profile.h"
#include "protocol/protocol.h"

#define EVERY_OP (~0U)

void ask_engine(struct oracle_engine engine, const struct oracle_case *question,
                struct oracle_answer *answer)
{
    if (engine.is_reference)
        ask_reference(question, answer);
    else
        ask_production(question, engine.route, answer);
}

static void ask(const void *engine, const struct oracle_case *question,
                struct oracle_answer *answer)
{
    ask_engine(*(const struct oracle_engine *)engine, question, answer);
}

struct protocol_server engine_server(const struct oracle_engine *engine)
{
    return (struct protocol_server){.name =
                                        engine->is_reference ? "arex reference" : "arex production",
                                    .version = AREX_VERSION,
                                    .profiles = EVERY_PROFILE,
                                    .ops = EVERY_OP,
                                    .ask = ask,
                                    .context = engine,
                                    .unicode = SPEC_UNICODE_VERSION};
}
