/*
 * The command line. Where tre-agrep and grep give one letter two meanings (-B, -D, -d, -E, -I, -s,
 * -y), it has tre-agrep's.
 */
#include "settings.h"

#include "common/bytes.h"
#include "common/decoder.h"
#include "common/message.h"
#include "common/values.h"
#include "help.h"

#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_THREADS = 256 };

enum long_only {
    BEFORE_CONTEXT = UCHAR_MAX + 1,
    BINARY_FILES,
    BYTES,
    COLOR,
    COSTS,
    ENCODING,
    EXCLUDE,
    EXCLUDE_DIR,
    GROUP_SEPARATOR,
    HELP,
    INCLUDE,
    INFIX,
    JSON,
    LABEL,
    LINE_BUFFERED,
    MEMORY_LIMIT,
    NO_GROUP_SEPARATOR,
    NO_IGNORE_CASE,
    NO_MESSAGES,
    PATH,
    POLICY,
    SHOW_POSITION,
    SIMD,
    TABLE
};

static const char short_options[] = "0123456789A:BC:D:E:FHI:LMRS:T:UVZabcd:e:f:hij:klm:noqrsvwxyz";

static const struct option long_options[] = {
    {"after-context", required_argument, NULL, 'A'},
    {"before-context", required_argument, NULL, BEFORE_CONTEXT},
    {"best-match", no_argument, NULL, 'B'},
    {"binary", no_argument, NULL, 'U'},
    {"binary-files", required_argument, NULL, BINARY_FILES},
    {"byte-offset", no_argument, NULL, 'b'},
    {"bytes", no_argument, NULL, BYTES},
    {"color", optional_argument, NULL, COLOR},
    {"colour", optional_argument, NULL, COLOR},
    {"context", required_argument, NULL, 'C'},
    {"costs", required_argument, NULL, COSTS},
    {"count", no_argument, NULL, 'c'},
    {"delete-cost", required_argument, NULL, 'D'},
    {"delimiter", required_argument, NULL, 'd'},
    {"delimiter-after", no_argument, NULL, 'M'},
    {"dereference-recursive", no_argument, NULL, 'R'},
    {"encoding", required_argument, NULL, ENCODING},
    {"exclude", required_argument, NULL, EXCLUDE},
    {"exclude-dir", required_argument, NULL, EXCLUDE_DIR},
    {"file", required_argument, NULL, 'f'},
    {"files-with-matches", no_argument, NULL, 'l'},
    {"files-without-match", no_argument, NULL, 'L'},
    {"fixed-strings", no_argument, NULL, 'F'},
    {"group-separator", required_argument, NULL, GROUP_SEPARATOR},
    {"help", no_argument, NULL, HELP},
    {"ignore-case", no_argument, NULL, 'i'},
    {"include", required_argument, NULL, INCLUDE},
    {"infix", no_argument, NULL, INFIX},
    {"insert-cost", required_argument, NULL, 'I'},
    {"invert-match", no_argument, NULL, 'v'},
    {"json", no_argument, NULL, JSON},
    {"label", required_argument, NULL, LABEL},
    {"line-buffered", no_argument, NULL, LINE_BUFFERED},
    {"line-number", no_argument, NULL, 'n'},
    {"line-regexp", no_argument, NULL, 'x'},
    {"literal", no_argument, NULL, 'k'},
    {"max-count", required_argument, NULL, 'm'},
    {"max-errors", required_argument, NULL, 'E'},
    {"memory-limit", required_argument, NULL, MEMORY_LIMIT},
    {"no-filename", no_argument, NULL, 'h'},
    {"no-group-separator", no_argument, NULL, NO_GROUP_SEPARATOR},
    {"no-ignore-case", no_argument, NULL, NO_IGNORE_CASE},
    {"no-messages", no_argument, NULL, NO_MESSAGES},
    {"nothing", no_argument, NULL, 'y'},
    {"null", no_argument, NULL, 'Z'},
    {"null-data", no_argument, NULL, 'z'},
    {"only-matching", no_argument, NULL, 'o'},
    {"path", required_argument, NULL, PATH},
    {"policy", required_argument, NULL, POLICY},
    {"quiet", no_argument, NULL, 'q'},
    {"record-number", no_argument, NULL, 'n'},
    {"recursive", no_argument, NULL, 'r'},
    {"regexp", required_argument, NULL, 'e'},
    {"show-cost", no_argument, NULL, 's'},
    {"show-position", no_argument, NULL, SHOW_POSITION},
    {"silent", no_argument, NULL, 'q'},
    {"simd", required_argument, NULL, SIMD},
    {"substitute-cost", required_argument, NULL, 'S'},
    {"swap-cost", required_argument, NULL, 'T'},
    {"table", required_argument, NULL, TABLE},
    {"text", no_argument, NULL, 'a'},
    {"threads", required_argument, NULL, 'j'},
    {"version", no_argument, NULL, 'V'},
    {"with-filename", no_argument, NULL, 'H'},
    {"word-regexp", no_argument, NULL, 'w'},
    {NULL, 0, NULL, 0},
};

enum when { WHEN_AUTO, WHEN_ALWAYS, WHEN_NEVER, WHEN_UNSAID /* a bare --color */ };

/* What cannot be settled until every option has been read. */
struct pending {
    enum when color;
    bool has_k;
    bool has_before;
    bool has_after;
    uint64_t context;
};

static const char *when_name(int when)
{
    static const char *const names[] = {"auto", "always", "never", NULL};
    return names[when];
}

static const char *binary_files_name(int treatment)
{
    static const char *const names[] = {"binary", "text", "without-match", NULL};
    return names[treatment];
}

static const char *policy_name(int policy)
{
    static const char *const names[] = {"posix", "pre-order", "post-order", NULL};
    return names[policy];
}

static const char *path_name(int path)
{
    return arex_path_name((arex_path)path);
}

static const char *simd_name(int simd)
{
    return arex_simd_name((arex_simd)simd);
}

static void add_argument(struct arguments *list, enum role role, const char *text)
{
    *LIST_PUSH(list) = (struct argument){role, text};
}

static void ask_for(struct settings *settings, enum report report)
{
    if (report > settings->report)
        settings->report = report;
}

static struct price given_price(const char *option, const char *text)
{
    return (struct price){true, parse_price(option, text)};
}

static unsigned thread_count(const char *text)
{
    long count = (long)parse_number("-j", text, MAX_THREADS);
    if (count == 0)
        count = sysconf(_SC_NPROCESSORS_ONLN);
    return count < 1 ? 1 : count > MAX_THREADS ? MAX_THREADS : (unsigned)count;
}

/* These switches are tables, and read best with a case on each line. */
/* clang-format off */

static bool take_question_option(struct settings *s, int option, const char *value)
{
    switch (option) {
    case 'e': add_argument(&s->patterns, ROLE_PATTERN, value); break;
    case 'f': add_argument(&s->patterns, ROLE_PATTERN_FILE, value); break;
    case 'i': s->flags |= AREX_ICASE; break;
    case NO_IGNORE_CASE: s->flags &= ~(unsigned)AREX_ICASE; break;
    case 'F':
    case 'k': s->flags |= AREX_LITERAL; break;
    case 'w': s->flags |= AREX_WHOLE_WORDS; break;
    case 'x': s->flags |= AREX_WHOLE_LINES; break;
    case INFIX: s->flags |= AREX_INFIX; break;
    case BYTES: s->flags |= AREX_BYTES; s->heeds_mark = false; break;
    case 'I': s->prices[AREX_INSERTION] = given_price("-I", value); break;
    case 'D': s->prices[AREX_DELETION] = given_price("-D", value); break;
    case 'S': s->prices[AREX_SUBSTITUTION] = given_price("-S", value); break;
    case 'T': s->prices[AREX_SWAP] = given_price("-T", value); break;
    case COSTS: s->costs_file = value; break;
    case TABLE: add_argument(&s->tables, ROLE_TABLE, value); break;
    case POLICY: s->policy = (arex_policy)parse_choice("--policy", value, policy_name); break;
    case 'B': s->best_only = true; break;
    case 'v': s->invert = true; break;
    case 'm': s->max_count = parse_number("-m", value, UINT64_MAX); break;
    default: return false;
    }
    return true;
}

static bool take_input_option(struct settings *s, int option, const char *value)
{
    switch (option) {
    case 'r': s->recursion = RECURSE_PHYSICALLY; break;
    case 'R': s->recursion = RECURSE_THROUGH_LINKS; break;
    case INCLUDE: add_argument(&s->globs, ROLE_INCLUDE, value); break;
    case EXCLUDE: add_argument(&s->globs, ROLE_EXCLUDE, value); break;
    case EXCLUDE_DIR: add_argument(&s->globs, ROLE_EXCLUDE_DIRECTORY, value); break;
    case LABEL: s->stdin_label = value; break;
    case ENCODING: s->encoding = value; break;
    case 'U': s->heeds_mark = false; s->layout.crlf = false; break;
    case 'z': s->layout.terminator = '\0'; s->layout.crlf = false; break;
    case 'd': s->layout.delimiter = value; break;
    case 'M': s->layout.delimiter_after = true; break;
    case 'a': s->binary_files = BINARY_AS_TEXT; break;
    case BINARY_FILES:
        s->binary_files = (enum binary_files)parse_choice("--binary-files", value,
                                                          binary_files_name);
        break;
    default: return false;
    }
    return true;
}

static bool take_output_option(struct settings *s, int option, const char *value)
{
    switch (option) {
    case 'c': ask_for(s, REPORT_COUNTS); break;
    case 'l': ask_for(s, REPORT_FILES_WITH); break;
    case 'L': ask_for(s, REPORT_FILES_WITHOUT); break;
    case 'q': ask_for(s, REPORT_NOTHING); break;
    case 'H': s->names = NAMES_ALWAYS; break;
    case 'h': s->names = NAMES_NEVER; break;
    case 'Z': s->nul_after_name = true; break;
    case 'o': s->only_matches = true; break;
    case 'n': s->show_number = true; break;
    case 'b': s->show_offset = true; break;
    case 's': s->show_cost = true; break;
    case SHOW_POSITION: s->show_position = true; break;
    case JSON: s->json = true; break;
    case GROUP_SEPARATOR: s->group_separator = value; break;
    case NO_GROUP_SEPARATOR: s->group_separator = NULL; break;
    case LINE_BUFFERED: s->line_buffered = true; break;
    case NO_MESSAGES: s->hides_file_errors = true; break;
    default: return false;
    }
    return true;
}

static bool take_tuning_option(struct settings *s, int option, const char *value)
{
    switch (option) {
    case 'j': s->threads = thread_count(value); break;
    case MEMORY_LIMIT: s->memory_limit = parse_size("--memory-limit", value); break;
    case PATH: s->path = (arex_path)parse_choice("--path", value, path_name); break;
    case SIMD: s->simd = (arex_simd)parse_choice("--simd", value, simd_name); break;
    default: return false;
    }
    return true;
}

/* clang-format on */

static void take_option(struct settings *settings, struct pending *pending, int option,
                        const char *value)
{
    if (take_question_option(settings, option, value) ||
        take_input_option(settings, option, value) || take_output_option(settings, option, value) ||
        take_tuning_option(settings, option, value))
        return;
    switch (option) {
    case 'E':
        settings->k = parse_price("-E", value);
        pending->has_k = true;
        break;
    case 'A':
        settings->after = parse_number("-A", value, UINT64_MAX);
        settings->has_context = pending->has_after = true;
        break;
    case BEFORE_CONTEXT:
        settings->before = parse_number("--before-context", value, UINT64_MAX);
        settings->has_context = pending->has_before = true;
        break;
    case 'C':
        pending->context = parse_number("-C", value, UINT64_MAX);
        settings->has_context = true;
        break;
    case COLOR:
        pending->color = value ? (enum when)parse_choice("--color", value, when_name) : WHEN_UNSAID;
        break;
    case 'y':
        break;
    case 'V':
        exit_with_version();
    case HELP:
        exit_with_help();
    default:
        exit_with_usage();
    }
}

/* Digits that touch are one number: -12 is twelve, and -1 -2 is two. */
static void take_digit(struct settings *settings, int digit, bool continues_number)
{
    settings->k = (continues_number ? 10 * settings->k : 0) + (uint32_t)(digit - '0');
    if (settings->k > AREX_MAX_PRICE)
        die("the number of errors is past the limit of %d", AREX_MAX_PRICE);
}

/* Whether getopt, called with `index` as optind, has more letters left in the same argument. */
static bool stays_in_argument(char **argv, int index)
{
    /* It may have passed over operands to get there, and none of those looks like an option. */
    return optind == index || argv[optind - 1][0] != '-' || !argv[optind - 1][1];
}

static void read_options(struct settings *settings, struct pending *pending, int argc, char **argv)
{
    bool continues_number = false;
    for (;;) {
        int index = optind;
        int option = getopt_long(argc, argv, short_options, long_options, NULL);
        if (option == -1)
            return;
        bool is_digit = option >= '0' && option <= '9';
        if (is_digit) {
            take_digit(settings, option, continues_number);
            pending->has_k = true;
        } else {
            take_option(settings, pending, option, optarg);
        }
        continues_number = is_digit && stays_in_argument(argv, index);
    }
}

static enum color chosen_color(enum when when, bool to_terminal)
{
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    bool is_welcome = !(no_color && *no_color) && !(terminal && strcmp(terminal, "dumb") == 0);
    if (when == WHEN_UNSAID)
        return to_terminal ? COLOR_FULL : COLOR_BEST;
    if (when == WHEN_ALWAYS || (when == WHEN_AUTO && to_terminal && is_welcome))
        return COLOR_FULL;
    return COLOR_NONE;
}

static void settle_output(struct settings *settings, const struct pending *pending)
{
    bool to_terminal = isatty(STDOUT_FILENO);
    const char *style = getenv("GREP_COLOR");
    settings->color = settings->json ? COLOR_NONE : chosen_color(pending->color, to_terminal);
    if (style && *style && !style[strspn(style, "0123456789;")])
        settings->match_style = style;
    settings->line_buffered |= to_terminal;

    if (!pending->has_before)
        settings->before = pending->context;
    if (!pending->has_after)
        settings->after = pending->context;
    if (settings->only_matches || settings->report != REPORT_RECORDS) {
        settings->has_context = false;
        settings->before = settings->after = 0;
    }
    if (settings->json)
        settings->group_separator = NULL;
}

static bool mentions_cr(const char *pattern)
{
    return strchr(pattern, '\r') || strstr(pattern, "\\r") || strcasestr(pattern, "\\x0d");
}

static void settle_input(struct settings *settings)
{
    if (settings->encoding && !encoding_is_known(settings->encoding))
        die("unknown encoding '%s'; 'iconv -l' lists the known ones", settings->encoding);
    if (settings->layout.delimiter && mentions_cr(settings->layout.delimiter))
        settings->layout.crlf = false;
    /* Under -z a NUL is no sign of a binary file, and JSON can hold any byte. */
    if (settings->layout.terminator == '\0' ||
        (settings->json && settings->binary_files == BINARY_NOTICE))
        settings->binary_files = BINARY_AS_TEXT;
}

void parse_arguments(struct settings *settings, int argc, char **argv)
{
    *settings = (struct settings){.max_count = UINT64_MAX,
                                  .stdin_label = "(standard input)",
                                  .heeds_mark = true,
                                  .layout = {.terminator = '\n', .crlf = true},
                                  .match_style = "01;31",
                                  .group_separator = "--",
                                  .threads = 1,
                                  .memory_limit = AREX_DEFAULT_MEMORY_LIMIT};
    struct pending pending = {.color = WHEN_AUTO};
    argv[0] = (char *)program_name; /* for getopt's messages */
    read_options(settings, &pending, argc, argv);

    if (settings->patterns.count == 0) {
        if (optind >= argc)
            exit_with_usage();
        add_argument(&settings->patterns, ROLE_PATTERN, argv[optind++]);
    }
    settings->operands = argv + optind;
    settings->operand_count = (size_t)(argc - optind);
    if (settings->best_only && !pending.has_k)
        settings->k = AREX_UNBOUNDED;
    settle_input(settings);
    settle_output(settings, &pending);
}

void settings_free(struct settings *settings)
{
    free(settings->patterns.items);
    free(settings->tables.items);
    free(settings->globs.items);
}
