/* The protocol's names and defaults. */
#include "codec.h"

#define NAME_AT(names, index)                                                                      \
    ((size_t)(index) < sizeof(names) / sizeof *(names) ? (names)[index] : NULL)

const char *case_op_name(enum case_op op)
{
    static const char *const names[] = {
        [CASE_MATCH] = "match",   [CASE_ENDS] = "ends",   [CASE_BEST] = "best",  [CASE_ALL] = "all",
        [CASE_GROUPS] = "groups", [CASE_ALIGN] = "align", [CASE_KINDS] = "kinds"};

    return NAME_AT(names, op);
}

const char *case_flag_name(unsigned bit)
{
    static const char *const names[] = {"icase", "bytes", "literal", "infix", "newline"};

    return NAME_AT(names, bit);
}

const char *case_policy_name(enum case_policy policy)
{
    static const char *const names[] = {
        [CASE_POSIX] = "posix", [CASE_PRE_ORDER] = "pre-order", [CASE_POST_ORDER] = "post-order"};

    return NAME_AT(names, policy);
}

const char *edit_kind_name(enum edit_kind kind)
{
    static const char *const names[] = {[EDIT_INS] = "ins",
                                        [EDIT_DEL] = "del",
                                        [EDIT_SUB] = "sub",
                                        [EDIT_SWAP] = "swap",
                                        [EDIT_RULE] = "rule"};

    return NAME_AT(names, kind);
}

const char *answer_status_name(enum answer_status status)
{
    static const char *const names[] = {[ANSWER_OK] = "ok",
                                        [ANSWER_SYNTAX] = "syntax",
                                        [ANSWER_LIMIT] = "limit",
                                        [ANSWER_UNSUPPORTED] = "unsupported",
                                        [ANSWER_REQUEST] = "request"};

    return NAME_AT(names, status);
}

struct oracle_case case_defaults(void)
{
    return (struct oracle_case){.pattern = {"", 0},
                                .text = {"", 0},
                                .costs = {.ins = 1, .del = 1, .sub = 1, .swap = CASE_NULL}};
}
