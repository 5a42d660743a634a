#include "proved/clones.h"
bool ref_can_clone(struct nfa nfa, struct editor editor)
{
    return nfa.state_count * editor.state_count * (editor.budget + 1ULL) < MAX_COUNT;
}
#define ST(m, p, q) (int32_t)(1 + ((uint64_t)(m)*editor.state_count + (p)) * nfa.state_count + (q))
struct clones ref_clone(struct nfa nfa, struct editor editor, struct arc *arcs, int32_t capacity)
{
    int32_t n = 0;
    for (uint32_t m = 0; m <= editor.budget; m++)
        for (uint64_t s = 0; s < nfa.edge_count + nfa.state_count; s++)
            for (uint32_t e = 0; e < editor.move_count + editor.state_count; e++) {
                bool stay = s >= nfa.edge_count, idle = e >= editor.move_count;
                struct edge g =
                    stay ? (struct edge){s - nfa.edge_count, s - nfa.edge_count, 0, 0, 0, 0}
                         : nfa.edges[s];
                struct move v =
                    idle ? (struct move){.from = e - editor.move_count, .to = e - editor.move_count}
                         : editor.moves[e];
                if (m + v.spend > editor.budget)
                    continue;
                struct arc a = {ST(m, v.from, g.from),      ST(m + v.spend, v.to, g.to), 0, 0, 0,
                                (int32_t)(g.cost + v.price)};
                int32_t low = (int32_t)(g.low > v.low ? g.low : v.low),
                        high = (int32_t)(g.high < v.high ? g.high : v.high);
                if (idle) {
                    if (stay || g.label != LABEL_EMPTY)
                        continue;
                } else if (stay) {
                    if (v.kind == MOVE_FINISH && g.from == nfa.final)
                        a.to = 0;
                    else if (v.kind == MOVE_ADD) {
                        a.label = LABEL_SYMBOL;
                        a.low = (int32_t)v.out_low;
                        a.high = (int32_t)v.out_high;
                    } else
                        continue;
                } else if (low > high)
                    continue;
                else if ((g.label == LABEL_MARK && v.kind == MOVE_PASS) ||
                         (g.label == LABEL_SYMBOL && v.kind == MOVE_KEEP)) {
                    a.label = (int32_t)g.label;
                    a.low = low;
                    a.high = high;
                } else if (g.label == LABEL_SYMBOL && v.kind == MOVE_REPLACE) {
                    a.label = LABEL_SYMBOL;
                    a.low = (int32_t)v.out_low;
                    a.high = (int32_t)v.out_high;
                } else if (g.label != LABEL_SYMBOL || v.kind != MOVE_DROP)
                    continue;
                if (n == capacity)
                    return (struct clones){arcs, -1, 0, 0, 0};
                arcs[n++] = a;
            }
    return (struct clones){arcs, n, ST(editor.budget + 1, 0, 0), ST(0, 0, nfa.start), 0};
}
