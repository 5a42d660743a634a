/* Ends a good pattern with exactly one fault, so that its refusal has one right kind. */
#include "generator/draft.h"

static const struct fault {
    const char *spelling;
    unsigned features;
} faults[] = {
    /* syntax */
    {"(", FEATURE_CORE},
    {")", FEATURE_CORE},
    {"(?:a", FEATURE_CORE},
    {"[a", FEATURE_CORE},
    {"[^", FEATURE_CORE},
    {"[]", FEATURE_CORE},
    {"[z-a]", FEATURE_CORE},
    {"[\\d-z]", FEATURE_CORE},
    {"[[:vowel:]]", FEATURE_CORE},
    {"[\\b]", FEATURE_CORE},
    {"|*", FEATURE_CORE},
    {"(+a)", FEATURE_CORE},
    {"|{2}", FEATURE_CORE},
    {"a{", FEATURE_CORE},
    {"a{2", FEATURE_CORE},
    {"a{3,2}", FEATURE_CORE},
    {"a{x}", FEATURE_CORE},
    {"\\", FEATURE_CORE},
    {"\\q", FEATURE_CORE},
    {"\\xZ1", FEATURE_CORE},
    {"\\x{D800}", FEATURE_UNICODE},
    {"\\x{110000}", FEATURE_UNICODE},
    {"\\p{Elvish}", FEATURE_UNICODE},
    {"\\p{L", FEATURE_UNICODE},
    {"a{e<0}", FEATURE_INNER_LIMITS},
    {"a{e<=}", FEATURE_INNER_LIMITS},
    {"a{e<=1", FEATURE_INNER_LIMITS},
    {"a{e<=1,}", FEATURE_INNER_LIMITS},
    {"a{2i+i<=3}", FEATURE_INNER_LIMITS},
    {"a{2i+d}", FEATURE_INNER_LIMITS},
    {"a{2i<=2,2d<=2}", FEATURE_INNER_LIMITS},
    {"a{e<=1:\\b}", FEATURE_INNER_LIMITS},
    {"|{e<=1}", FEATURE_INNER_LIMITS},
    {"a{@missing<=1}", FEATURE_INNER_LIMITS | FEATURE_TABLES},
    {"(*nand:a,b)", FEATURE_OPERATORS},
    {"(*and:a)", FEATURE_OPERATORS},
    {"(*not:a,b)", FEATURE_OPERATORS},
    {"(*reverse:a", FEATURE_OPERATORS},
    {"(*every 0 2:a)", FEATURE_OPERATORS},
    {"(*every 3 2:a)", FEATURE_OPERATORS},
    {"(*hom a=b a=c:a)", FEATURE_OPERATORS},
    {"(*hom a:a)", FEATURE_OPERATORS},
    /* unsupported */
    {"(a)\\1", FEATURE_CORE},
    {"(?=a)", FEATURE_CORE},
    {"(?<!a)", FEATURE_CORE},
    {"(?i)", FEATURE_CORE},
    {"a{1<=e<=3}", FEATURE_INNER_LIMITS},
    {"(*reverse:^a)", FEATURE_OPERATORS | FEATURE_ASSERTIONS},
    {"(*not:a$){e<=1}", FEATURE_OPERATORS | FEATURE_ASSERTIONS | FEATURE_INNER_LIMITS},
    {"(*shufflestar:ab){e<=1}", FEATURE_OPERATORS | FEATURE_INNER_LIMITS},
    {"(*prefixes:(*shufflestar:ab))", FEATURE_OPERATORS},
    /* limit */
    {"a{32768}", FEATURE_CORE},
    {"(a{1001}){1000}", FEATURE_CORE},
    {"a{e<=1000001}", FEATURE_INNER_LIMITS},
    {"(*every 1 32768:a)", FEATURE_OPERATORS},
};

void spell_fault(struct generator *generator)
{
    size_t index = dice_below(generator->dice, COUNT_OF(faults));
    while (!may_use(generator, faults[index].features))
        index = (index + 1) % COUNT_OF(faults);
    spell(generator, faults[index].spelling);
}
