/*
 * The steps that each parse has made, newest first. Parses share what they did before they
 * parted, and a trace is reused once no parse leads to it, so a long text takes no more memory.
 */
#ifndef AREX_SUBMATCH_TRACEBACK_H
#define AREX_SUBMATCH_TRACEBACK_H

#include "base/interner.h"

struct trace {
    size_t position;
    uint32_t step;
    uint32_t earlier; /* or NO_ID; also links the unused traces */
    uint32_t users;
    bool reads; /* the move read the symbol at `position` */
};

struct traceback {
    VECTOR(struct trace) traces;
    uint32_t unused;
};

static inline void traceback_clear(struct traceback *traceback)
{
    traceback->traces.count = 0;
    traceback->unused = NO_ID;
}

static inline void traceback_hold(struct traceback *traceback, uint32_t trace)
{
    if (trace != NO_ID)
        traceback->traces.items[trace].users++;
}

static inline void traceback_release(struct traceback *traceback, uint32_t id)
{
    while (id != NO_ID && --traceback->traces.items[id].users == 0) {
        uint32_t earlier = traceback->traces.items[id].earlier;
        traceback->traces.items[id].earlier = traceback->unused;
        traceback->unused = id;
        id = earlier;
    }
}

/* Trades the caller's hold on trace.earlier for one on the new trace. A failure adds nothing. */
static inline uint32_t traceback_extend(struct traceback *traceback, struct budget *budget,
                                        struct trace trace)
{
    uint32_t id = traceback->unused;
    if (id != NO_ID)
        traceback->unused = traceback->traces.items[id].earlier;
    else if (VECTOR_RESERVE(budget, traceback->traces, traceback->traces.count + 1))
        id = (uint32_t)traceback->traces.count++;
    else
        return trace.earlier;
    trace.users = 1;
    traceback->traces.items[id] = trace;
    return id;
}

#endif
