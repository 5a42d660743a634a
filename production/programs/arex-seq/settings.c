/* The options for edits and resources are the grep's own. The rest have its names where they can. */
#include "settings.h"

#include "common/in_order.h"
#include "common/message.h"
#include "common/patterns.h"

#include <stddef.h>

static const char *strand_name(int strand)
{
    return (const char *[]){"+", "-", "both", NULL}[strand];
}

/* --prosite says more than --protein, in whichever order they come. */
static void set_notation(void *field, const struct given *given)
{
    if (given->option->number > *(enum notation *)field)
        set_enum(field, given);
}

static void set_format(void *field, const struct given *given)
{
    if (*(enum format *)field != FORMAT_PLAIN && *(enum format *)field != given->option->number)
        die("--bed and --json are two formats; choose one");
    set_enum(field, given);
}

#define AT(member) .field = offsetof(struct settings, member)

static const struct option_row list_options[] = {
    {"-e --regexp", "PATTERN", "add a pattern", add_argument, AT(search.patterns), PATTERN_LINES,
     .details = "Each pattern has its own sites."},
    {"-f --file", "FILE", "add the patterns of a FASTA file, a list or a table", add_argument,
     AT(search.patterns), PATTERN_FILE, .details = "`-` is standard input."},
    {"--protein", NULL, "search amino acids, with no codes and no strands", set_notation,
     AT(notation), NOTATION_PROTEIN},
    {"--prosite", NULL, "read patterns in PROSITE's syntax; implies --protein", set_notation,
     AT(notation), NOTATION_PROSITE},
    {"-i --ignore-case", NULL, "do nothing, since case is always ignored", .read = NULL},
    {"--encoding", "NAME", "convert files from this encoding", read_encoding, AT(search.encoding),
     .details = "A byte-order mark overrides it."},
    {0}};

static const struct option_row site_options[] = {
    {"--strand", "STRAND", "which strands to search (both)", read_choice, AT(strand),
     .choices = strand_name},
    {"--overlapping", NULL, "give a site for every place where a match ends", set_true,
     AT(overlapping),
     .details = "Otherwise, of two sites of one pattern and strand that overlap, the cheaper is "
                "kept."},
    {"-B --best-match", NULL, "keep only the cheapest sites of each record", set_true,
     AT(best_only), .details = "Their cost has no bound unless `-E` gives one."},
    {"-v --invert-match", NULL, "make grep select the records with no site", set_true, AT(invert)},
    {0}};

static const struct option_row format_options[] = {
    {"-c --count", NULL, "count the sites of each file, or for grep its records", set_true,
     AT(only_counts)},
    {"--bed", NULL, "write the sites as BED6, with the cost as the score", set_format, AT(format),
     FORMAT_BED},
    {"--json", NULL, "write JSON Lines", set_format, AT(format), FORMAT_JSON},
    {0}};

static const struct option_row worker_options[] = {THREADS_OPTION(AT(threads)), {0}};

static const struct option_group groups[] = {
    {edit_options, "Edits", .offset = offsetof(struct settings, search)},
    {list_options, .title = "Pattern"},
    {site_options, .title = "Selection"},
    {format_options, .title = "Output"},
    {worker_options, .title = "Resources"},
    {memory_options, .offset = offsetof(struct settings, search)},
    {tuning_options, .offset = offsetof(struct settings, search.tuning)},
    {pattern_options, .use = GROUP_REFUSED},
    GREP_GROUPS,
    {0}};

static const struct command locate_command = {"locate", "PATTERN [FILE]...",
                                              .summary = "print a row for each site"};
static const struct command grep_command = {
    "grep", "PATTERN [FILE]...", .summary = "print the records that hold a site, unchanged"};
static const struct command *const commands[] = {&locate_command, &grep_command, NULL};

static const struct command program = {
    "arex-seq",
    "COMMAND [OPTION]... PATTERN [FILE]...\n"
    "COMMAND [OPTION]... {-e PATTERN | -f FILE}... [FILE]...",
    "find approximate patterns in FASTA and FASTQ, on both strands",
    .description = "Searches the sequences of FASTA and FASTQ files, which may be compressed, for "
                   "regular expressions whose letters are IUPAC codes. With no FILE it reads "
                   "standard input.",
    .examples = "arex-seq locate -2 GTGYCAGCMGCCGCGGTAA genome.fa   # sites within two edits\n"
                "arex-seq locate -3 -I none -D none --bed -f primers.csv genome.fa\n"
                "arex-seq locate -B -5 -f barcodes.fa reads.fq.gz   # each read's barcode\n"
                "arex-seq grep -v -1 AGATCGGAAGAGC reads.fq.gz      # the reads with no adapter",
    .exit_status = "The exit status is 0 if a site was found or a record selected, 1 if none was, "
                   "and 2 after an error.",
    .groups = groups,
    .common_options = "-E -NUM -I -D -S -e -f --protein --prosite --strand --overlapping -B -v -c "
                      "--bed --json -j",
    .commands = commands};

static void check_options(const struct settings *settings)
{
    if (settings->task == TASK_LOCATE && settings->invert)
        die("-v is for grep, not locate");
    if (settings->task == TASK_GREP && (settings->best_only || settings->format == FORMAT_BED))
        die("%s is for locate, not grep", settings->best_only ? "-B" : "--bed");
    if (settings->notation != NOTATION_IUPAC && settings->strand == STRAND_MINUS)
        die("--strand -: a protein has no minus strand");
}

void read_settings(struct settings *settings, char **argv)
{
    static char *standard_input[] = {"-", NULL};
    /* A record's text is ASCII, so a symbol is a byte. */
    *settings = (struct settings){
        .search = {.flags = AREX_BYTES, .memory_limit = AREX_DEFAULT_MEMORY_LIMIT},
        .strand = STRAND_BOTH,
        .threads = 1};
    struct operands operands = read_command_line(&program, settings, argv);
    settings->task = find_command(&program, operands) == &grep_command ? TASK_GREP : TASK_LOCATE;
    check_options(settings);
    operands.items++;
    operands.count--;
    take_pattern_operand(&settings->search, &operands, PATTERN_LINES);
    settings->files = operands.count > 0 ? operands : (struct operands){standard_input, 1};
    if (settings->notation != NOTATION_IUPAC)
        settings->strand = STRAND_PLUS;
    if (settings->best_only && !settings->search.k.is_given)
        settings->search.k.value = AREX_UNBOUNDED;
    read_tables(&settings->search, NULL);
}
