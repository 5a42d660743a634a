/* A certificate says what it is for and what it leaves out. A difference comes with a request. */
#include "report.h"

#include "support/program.h"
#include "support/quote.h"

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* ---- Pieces ---- */

static void print_byte(FILE *stream, unsigned byte)
{
    fprintf(stream, isgraph((int)byte) && !strchr("[]\\-", (int)byte) ? "%c" : "\\x%02x", byte);
}

/* A byte, or several in brackets. */
static void print_place(FILE *stream, const arex_inspection *inspection, size_t piece,
                        size_t offset)
{
    bool allows[UCHAR_MAX + 2] = {false};
    unsigned count = 0;

    for (unsigned byte = 0; byte <= UCHAR_MAX; byte++) {
        allows[byte] = arex_inspection_piece_allows(inspection, piece, offset, (unsigned char)byte);
        count += allows[byte];
    }
    fputs(count == 1 ? "" : "[", stream);
    for (unsigned byte = 0; byte <= UCHAR_MAX; byte++) {
        if (!allows[byte])
            continue;
        unsigned first = byte;
        print_byte(stream, first);
        while (allows[byte + 1])
            byte++;
        fputs(byte > first + 1 ? "-" : "", stream);
        if (byte > first)
            print_byte(stream, byte);
    }
    fputs(count == 1 ? "" : "]", stream);
}

static void print_pieces(FILE *stream, const arex_inspection *inspection)
{
    for (size_t piece = 0, length; (length = arex_inspection_piece_length(inspection, piece));
         piece++) {
        fputc(' ', stream);
        for (size_t offset = 0; offset < length; offset++)
            print_place(stream, inspection, piece, offset);
    }
    fputc('\n', stream);
}

/* ---- Certificates ---- */

/* The options are the other fields of a request in the protocol. */
static void print_search(const struct oracle_case *question)
{
    static const char *const not_options[] = {"op", "pattern", "pattern_hex", "text", "k"};
    json_t *request = case_to_json(question);

    for (size_t i = 0; i < sizeof not_options / sizeof *not_options; i++)
        json_object_del(request, not_options[i]);

    char *pattern = printable(question->pattern, SIZE_MAX), *options = json_line(request);
    printf("  pattern      %s\n", pattern);
    if (question->k == CASE_NULL)
        puts("  k            no bound");
    else
        printf("  k            %" PRId64 "\n", question->k);
    printf("  options      %s\n", json_object_size(request) > 0 ? options : "the defaults");
    free(pattern);
    free(options);
    json_decref(request);
}

static void print_alphabet(const struct claim *claim, const struct attempt *attempt,
                           uint32_t letters)
{
    if (claim->alphabet) {
        char *symbols =
            printable((struct case_bytes){claim->alphabet, strlen(claim->alphabet)}, SIZE_MAX);

        printf("  alphabet     only the symbols of --alphabet=%s", symbols);
        free(symbols);
    } else {
        printf("  alphabet     %s", attempt->has_file_alphabet
                                        ? "the symbols that the file lists as its alphabet"
                                        : "every symbol");
    }
    printf("; letters: %u\n", letters);
}

static void report_whole_texts(const struct claim *claim, const struct attempt *attempt,
                               const char *owner)
{
    struct sizes sizes = attempt->sizes[PART_WHOLE_TEXTS];

    printf("certified: the DFA of %s and the reference accept the same texts, of every length\n",
           owner);
    print_search(&claim->question);
    print_alphabet(claim, attempt, sizes.letters);
    printf("  states       %u in the DFA, without the dead one; %u in the reference\n",
           sizes.dfa_states, sizes.reference_states);
    printf("  relation     pairs: %u, taken by the proved checker\n", sizes.pairs);
    puts("  covered      which whole texts this automaton accepts\n"
         "  not covered  costs, positions, groups, the SIMD filters, the code that runs the "
         "automaton");
}

static void report_search(const struct claim *claim, const struct attempt *attempt)
{
    const struct sizes *sizes = attempt->sizes;

    puts("certified: production's search DFA gives the reference's ends and costs, on every text");
    print_search(&claim->question);
    print_alphabet(claim, attempt, sizes[PART_ENDS].letters);
    printf("  states       %u in the DFA; %u in the reference\n", sizes[PART_ENDS].dfa_states,
           sizes[PART_ENDS].reference_states);
    if (sizes[PART_PIECES].pairs > 0) {
        fputs("  pieces       every match holds one of:", stdout);
        print_pieces(stdout, attempt->inspection);
    } else {
        puts("  pieces       none: this search has no filter by pieces");
    }
    if (sizes[PART_LENGTH].pairs > 0)
        printf("  length       no match has more than %u symbols\n",
               arex_inspection_longest_match(attempt->inspection));
    printf("  relations    pairs: %u, taken by the proved checker\n",
           sizes[PART_ENDS].pairs + sizes[PART_PIECES].pairs + sizes[PART_LENGTH].pairs);
    puts("  covered      each end and its least cost, wherever in a text the DFA is started");
    if (sizes[PART_PIECES].pairs > 0)
        puts("               that a filter by these pieces loses no match; another --sample may "
             "give others");
    puts("  not covered  where matches start, groups, lines, the other filters and the columns;\n"
         "               the code that walks the DFA over bytes, empties its cache, and scans for "
         "pieces");
}

void report_certificate(const struct claim *claim, const struct attempt *attempt, const char *owner)
{
    if (attempt->part == PART_WHOLE_TEXTS)
        report_whole_texts(claim, attempt, owner);
    else
        report_search(claim, attempt);
}

/* ---- Differences ---- */

static void print_cost(FILE *stream, const char *who, uint32_t cost)
{
    if (cost == REFERENCE_NO_MATCH)
        fprintf(stream, "%s finds no match", who);
    else
        fprintf(stream, "%s finds a match of cost %u", who, cost);
}

static void describe_difference(FILE *stream, const struct attempt *attempt, const char *owner,
                                const char *text)
{
    const struct reference_difference *found = &attempt->verdict.difference;

    if (attempt->part == PART_WHOLE_TEXTS) {
        bool accepts = found->said != REFERENCE_NO_MATCH;

        fprintf(stream, "the DFA of %s %s \"%s\", and the reference %s it\n", owner,
                accepts ? "accepts" : "rejects", text, accepts ? "rejects" : "accepts");
    } else if (attempt->part == PART_ENDS) {
        fprintf(stream, "ending at offset %zu of \"%s\"", found->end, text);
        if (found->start > 0)
            fprintf(stream, ", in a search from offset %zu", found->start);
        print_cost(stream, ", production's DFA", found->said);
        print_cost(stream, ", and the reference", found->cost);
        fputc('\n', stream);
    } else {
        fprintf(stream, "the filter could lose the match from offset %zu to %zu of \"%s\", which ",
                found->start, found->end, text);
        if (attempt->part == PART_LENGTH) {
            fprintf(stream, "has more than %u symbols\n",
                    arex_inspection_longest_match(attempt->inspection));
        } else {
            fputs("holds none of its pieces:", stream);
            print_pieces(stream, attempt->inspection);
        }
    }
}

static void report_difference(FILE *stream, const struct claim *claim,
                              const struct attempt *attempt, const char *owner)
{
    const struct reference_difference *found = &attempt->verdict.difference;
    struct oracle_case question = claim->question;

    question.op = attempt->part == PART_WHOLE_TEXTS ? CASE_MATCH : CASE_ENDS;
    question.text =
        (struct case_bytes){found->text.data ? found->text.data : "", found->text.length};

    json_t *request = case_to_json(&question);
    char *line = json_line(request), *text = printable(question.text, SIZE_MAX);
    fputs("different: ", stream);
    describe_difference(stream, attempt, owner, text);
    fprintf(stream, "No shorter text shows this. As a request:\n  %s\n", line);
    if (found->bytes_join)
        fputs("Its invalid bytes are meant as separate symbols, which no real text has side by "
              "side.\n",
              stream);
    free(text);
    free(line);
    json_decref(request);
}

int report_failure(FILE *stream, const struct claim *claim, const struct attempt *attempt,
                   const char *owner)
{
    if (attempt->outcome == DIFFERENT) {
        report_difference(stream, claim, attempt, owner);
        return STATUS_FAILED;
    }
    complain_of_refusal(&claim->question, &attempt->refusal);
    if (attempt->outcome == PAST_BUDGET && attempt->reference)
        complain("--max-states sets the state budget, and --alphabet may need fewer states");
    return STATUS_TROUBLE;
}
