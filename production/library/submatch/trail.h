/*
 * The strokes that each parse has made, newest first. Parses share what they did before they
 * parted, and a mark is reused once no parse leads to it, so a long text takes no more memory.
 */
#ifndef AREX_SUBMATCH_TRAIL_H
#define AREX_SUBMATCH_TRAIL_H

#include "base/interner.h"

struct mark {
    size_t position;
    uint32_t stroke;
    uint32_t earlier; /* or NO_ID; also links the unused marks */
    uint32_t users;
    bool reads; /* the move read the symbol at `position` */
};

struct trail {
    VECTOR(struct mark) marks;
    uint32_t unused;
};

static inline void trail_clear(struct trail *trail)
{
    trail->marks.count = 0;
    trail->unused = NO_ID;
}

static inline void trail_hold(struct trail *trail, uint32_t mark)
{
    if (mark != NO_ID)
        trail->marks.items[mark].users++;
}

static inline void trail_release(struct trail *trail, uint32_t id)
{
    while (id != NO_ID && --trail->marks.items[id].users == 0) {
        uint32_t earlier = trail->marks.items[id].earlier;
        trail->marks.items[id].earlier = trail->unused;
        trail->unused = id;
        id = earlier;
    }
}

/* Trades the caller's hold on mark.earlier for one on the new mark. A failure adds nothing. */
static inline uint32_t trail_extend(struct trail *trail, struct budget *budget, struct mark mark)
{
    uint32_t id = trail->unused;
    if (id != NO_ID)
        trail->unused = trail->marks.items[id].earlier;
    else if (VECTOR_RESERVE(budget, trail->marks, trail->marks.count + 1))
        id = (uint32_t)trail->marks.count++;
    else
        return mark.earlier;
    mark.users = 1;
    trail->marks.items[id] = mark;
    return id;
}

#endif
