/* Between them, these reach every stage of the library, every operator and every path. */
#include "tour.h"

#define PROSE "the modern colour\r\nof a rnodem kolor\nis \xFF grey\n"
#define BASES "TTGTGCCAGCAGCCGCGGTAATACG\nGTGTCAGCCGCCGGGTAACCTTAGA\n"

const struct scenario scenarios[] = {
    {"exact groups", "(a|ab)(c|bcd)(d*?)e{1,3}", .text = "xabcdee abcd\nacee"},
    {"the caller's k", "(col)ou?(r)", PROSE, .k = 2},
    {"no bound", "modern", PROSE, .k = AREX_UNBOUNDED},
    {"whole words", "colour", PROSE, .flags = AREX_WHOLE_WORDS | AREX_LITERAL, .k = 2},
    {"assertions", "^of\\b|\\<gray$", PROSE, .flags = AREX_NEWLINE | AREX_BYTES, .k = 1},
    {"unicode", "\\p{Greek}+ [[:upper:]]traße", "ΑΒγ STRAẞE, αβ strase", .flags = AREX_ICASE,
     .k = 1},
    {"nested limits", "((mod){e<=1}(ern){2i+d+s<=2:[a-z]}){e<=1,i,d,s,t}", .text = PROSE},
    {"repeated limit", "((ab){e<=1})+", .text = "axxbab abab"},
    {"named table", "(modern){@ocr<=2}", .text = PROSE},
    {"table for k", "modern", PROSE, .k = 3, .k_uses_table = true},
    {"boolean", "(.*red.*&~(.*fox.*))|(*xor:a+,(*minus:a*,aa))", "a red box\nred fox aa",
     .flags = AREX_INFIX},
    {"quotients", "(*lquot:un,undo|redo)(*rquot:walked,ed)", "dowalk do walk", .k = 1},
    {"images", "(*hom a=xy b=:(*reverse:ab+c))(*invhom z=de:de)(*every 1 2:fghi)", "cxyzfh",
     .k = 1},
    {"closures", "(*up:ab)(*down:cd)(*prefixes:ef)(*suffixes:gh)(*tilde:i)(*bar:j*)",
     .text = "axbcehj"},
    {"shuffles", "(*shuffle:ab,!*)(*shufflestar:<>)", .text = "a!b<<><>>"},
    {"pre-order", "(a|ab)(c|bcd)", "abcd", .policy = AREX_POLICY_PRE_ORDER},
    {"post-order", "((a|ab)(c|bcd))", "abxd", .k = 1, .policy = AREX_POLICY_POST_ORDER},
    {"smallest cache", "(a|b)*a(a|b){4}", "abbabaababbbaaab\n", 2, .k = 1,
     .has_smallest_cache = true},
    {"long text", "colou?r", PROSE, 100, .k = 1},
    {"dfa", "colou?r", PROSE, 8, .k = 1, .path = AREX_PATH_DFA},
    {"uncached", "colou?r", PROSE, .k = 1, .path = AREX_PATH_UNCACHED},
    {"streams", "colou?r", PROSE, 8, .k = 1, .path = AREX_PATH_STREAMS},
    {"sieve", "(modern|grey) colou?r", PROSE, 8, .k = 1, .path = AREX_PATH_SIEVE},
    {"pieces", "(modern|grey) colou?r", PROSE, 8, .k = 1, .path = AREX_PATH_PIECES},
    {"columns", "GTG[CT]CAGC[AC]GCCGCGGTAA", BASES, 4, .k = 2, .path = AREX_PATH_COLUMNS},
    {"approximate language", "(*minus:ab,b)", "b", .k = 1, .is_language = true},
    {"language with a table", "m{@ocr<=1}a*\\b", "r", .is_language = true},
    {"syntax error", "(a[b-d]{e<=1}|\\p{Lu}", "", .refusal = AREX_ERROR_SYNTAX},
    {"unsupported", "(a)\\1", "", .refusal = AREX_ERROR_UNSUPPORTED},
    {"too large", "((a{1000}){1000}){2}", "", .refusal = AREX_ERROR_LIMIT},
    {0},
};
