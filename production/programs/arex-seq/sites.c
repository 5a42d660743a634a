/*
 * To search the other strand, a record is turned into its reverse complement where it lies: a copy
 * of a chromosome would double the memory, and take longer than the search. A batch's sequences are
 * lines, so one call for each strand says which records hold a match. That is all that grep needs,
 * and it spares locate most short reads.
 */
#include "sites.h"

#include "alphabet.h"
#include "cigar.h"
#include "formats.h"

#include <stdlib.h>

/* Longer records are searched one by one, since most would otherwise be searched twice. */
enum { LONGEST_READ = 1000 };

struct site {
    arex_match place; /* on the forward strand */
    size_t pattern;
    enum strand strand;
};

struct searcher {
    const struct settings *settings;
    struct query *query;
    arex_set_scratch *scratches[MAX_ROUNDS];
    bool matches_empty_text;

    /* The current batch */
    struct batch *batch;
    LIST_OF(uint8_t) strands_to_try; /* for each record, a bit for each strand */
    size_t next_record;

    /* The current record */
    const struct record *record;
    enum strand strand; /* which its text is at present */
    arex_set_scratch *scratch;
    LIST_OF(struct site) sites;
    struct bytes site_text;
    struct cigar cigar;
};

struct searcher *searcher_new(const struct settings *settings, struct query *query)
{
    struct searcher *searcher = zeroed(1, sizeof *searcher);
    searcher->settings = settings;
    searcher->query = query;
    searcher->scratches[0] = new_round_scratch(query, 0);
    searcher->matches_empty_text =
        arex_set_contains(searcher->scratches[0], "", 0) != AREX_NO_MATCH;
    return searcher;
}

void searcher_free(struct searcher *searcher)
{
    for (size_t round = 0; round < MAX_ROUNDS; round++)
        arex_set_scratch_free(searcher->scratches[round]);
    bytes_free(&searcher->site_text);
    free(searcher->strands_to_try.items);
    free(searcher->sites.items);
    cigar_free(&searcher->cigar);
    free(searcher);
}

/* Returns whether the call succeeded. */
static bool check(struct searcher *searcher, arex_status status, const arex_error *error)
{
    struct batch *batch = searcher->batch;
    if (status < 0) {
        batch->error.length = 0;
        bytes_printf(&batch->error, "%s: %s", batch->file, error->message);
        batch->has_search_failed = true;
    }
    return status >= 0;
}

static bool check_set(struct searcher *searcher, arex_status status)
{
    return check(searcher, status, arex_set_scratch_error(searcher->scratch));
}

static enum strand other_than(enum strand strand)
{
    return strand == STRAND_PLUS ? STRAND_MINUS : STRAND_PLUS;
}

static void turn(struct batch *batch, const struct record *record)
{
    reverse_complement(batch->sequences.data + record->sequence.start,
                       record->sequence.end - record->sequence.start);
}

/* ---- The batch ---- */

static int take_line(void *context, size_t start, size_t end)
{
    struct searcher *searcher = context;
    (void)end;
    while (searcher->batch->records.items[searcher->next_record].sequence.start < start)
        searcher->next_record++;
    searcher->strands_to_try.items[searcher->next_record] |= (uint8_t)(1U << searcher->strand);
    return 0;
}

static void sift(struct searcher *searcher)
{
    const struct bytes *text = &searcher->batch->sequences;
    searcher->next_record = 0;
    check_set(searcher,
              arex_set_lines(searcher->scratch, text->data, text->length, 0, take_line, searcher));
}

/* It leaves all the records on one strand. */
static void choose_strands(struct searcher *searcher)
{
    struct batch *batch = searcher->batch;
    enum strand asked = searcher->settings->strand;
    uint8_t wanted = (uint8_t)(asked == STRAND_BOTH ? 3U : 1U << asked);
    bool sifts = searcher->settings->task == TASK_GREP ||
                 (searcher->query->round_count == 1 &&
                  batch->sequences.length / batch->records.count <= LONGEST_READ);
    searcher->strands_to_try.count = 0;
    for (size_t i = 0; i < batch->records.count; i++)
        *LIST_PUSH(&searcher->strands_to_try) = sifts ? 0 : wanted;
    searcher->scratch = searcher->scratches[0];
    searcher->strand = STRAND_PLUS;
    if (sifts && asked != STRAND_MINUS)
        sift(searcher);
    if (sifts && asked != STRAND_PLUS) {
        for (size_t i = 0; i < batch->records.count; i++)
            turn(batch, &batch->records.items[i]);
        searcher->strand = STRAND_MINUS;
        sift(searcher);
    }
}

/* ---- The sites of a record ---- */

/* The same stretch, counted from the record's other end if the strand is the minus. */
static arex_match turned(arex_match match, enum strand strand, const struct record *record)
{
    size_t length = record->sequence.end - record->sequence.start;
    return strand == STRAND_MINUS
               ? (arex_match){length - match.end, length - match.start, match.cost}
               : match;
}

static int take_site(void *context, size_t pattern, const arex_match *match)
{
    struct searcher *searcher = context;
    if (match->start == match->end)
        return 0;
    if (searcher->settings->best_only && searcher->sites.count > 0) {
        if (match->cost > searcher->sites.items[0].place.cost)
            return 0;
        if (match->cost < searcher->sites.items[0].place.cost)
            searcher->sites.count = 0;
    }
    *LIST_PUSH(&searcher->sites) = (struct site){turned(*match, searcher->strand, searcher->record),
                                                 pattern, searcher->strand};
    return searcher->settings->task == TASK_GREP;
}

static bool search_strands(struct searcher *searcher, unsigned strands)
{
    searcher->sites.count = 0;
    struct view text = view_of(&searcher->batch->sequences, searcher->record->sequence);
    while (strands) {
        if (!(strands & 1U << searcher->strand)) {
            turn(searcher->batch, searcher->record);
            searcher->strand = other_than(searcher->strand);
        }
        strands &= ~(1U << searcher->strand);
        if (!check_set(searcher, (searcher->settings->overlapping
                                      ? arex_set_spans_of_each
                                      : arex_set_all_of_each)(searcher->scratch, text.data,
                                                              text.length, take_site, searcher)))
            return false;
    }
    return true;
}

/* Limits in a pattern can make a site dearer than a round's k, and a larger k may then better it. */
static bool find_sites(struct searcher *searcher, unsigned strands)
{
    for (size_t round = 0; round < searcher->query->round_count; round++) {
        if (!searcher->scratches[round])
            searcher->scratches[round] = new_round_scratch(searcher->query, round);
        searcher->scratch = searcher->scratches[round];
        if (!search_strands(searcher, strands))
            return false;
        if (searcher->sites.count > 0 &&
            searcher->sites.items[0].place.cost <= searcher->query->rounds[round].k)
            break;
    }
    return true;
}

static int compare_sites(const void *first, const void *second)
{
    const struct site *a = first;
    const struct site *b = second;
    if (a->place.start != b->place.start)
        return a->place.start < b->place.start ? -1 : 1;
    if (a->place.end != b->place.end)
        return a->place.end < b->place.end ? -1 : 1;
    if (a->pattern != b->pattern)
        return a->pattern < b->pattern ? -1 : 1;
    return (int)a->strand - (int)b->strand;
}

/* Copies the site on its own strand, with a symbol on either side for the sake of assertions. */
static arex_match copy_site(struct searcher *searcher, const struct site *site)
{
    struct view text = view_of(&searcher->batch->sequences, searcher->record->sequence);
    struct bytes *copy = &searcher->site_text;
    arex_match match = turned(site->place, searcher->strand, searcher->record);
    size_t before = match.start > 0;
    size_t after = match.end < text.length;
    size_t length = match.end - match.start;
    copy->length = 0;
    bytes_append(copy, text.data + match.start - before, before + length + after);
    if (site->strand != searcher->strand) {
        reverse_complement(copy->data, copy->length);
        before = after;
    }
    return (arex_match){before, before + length, match.cost};
}

static bool describe_edits(struct searcher *searcher, const struct site *site, struct site_row *row)
{
    arex_match match = copy_site(searcher, site);
    struct view text = {searcher->site_text.data, searcher->site_text.length};
    const arex_script *script = NULL;
    if (match.cost > 0 || searcher->query->edits_may_be_free) {
        arex_scratch *member;
        if (!check_set(searcher,
                       arex_set_member(searcher->scratch, site->pattern, NULL, &member)) ||
            !check(searcher, arex_align(member, text.data, text.length, &match, &script),
                   arex_scratch_error(member)))
            return false;
    }
    row->match = (struct view){text.data + match.start, match.end - match.start};
    write_cigar(&searcher->cigar, row->match.data, row->match.length, script);
    row->cigar =
        (struct view){searcher->cigar.text.buffer.data, searcher->cigar.text.buffer.length};
    return true;
}

static void locate(struct searcher *searcher, unsigned strands)
{
    const struct pattern_list *list = &searcher->query->list;
    enum format format = searcher->settings->format;
    if (!strands || !find_sites(searcher, strands))
        return;
    searcher->batch->found += searcher->sites.count;
    if (searcher->settings->only_counts || searcher->sites.count == 0)
        return;
    qsort(searcher->sites.items, searcher->sites.count, sizeof(struct site), compare_sites);
    for (size_t i = 0; i < searcher->sites.count; i++) {
        const struct site *site = &searcher->sites.items[i];
        struct site_row row = {view_of(&searcher->batch->names, searcher->record->name),
                               view_of(&list->text, list->items[site->pattern].name), site->strand,
                               .place = site->place};
        if (format != FORMAT_BED && !describe_edits(searcher, site, &row))
            return;
        put_site(searcher->batch, format, &row);
    }
}

static void grep(struct searcher *searcher, unsigned strands)
{
    bool has_site = strands != 0;
    /* An empty match is no site. */
    if (has_site && searcher->matches_empty_text) {
        if (!find_sites(searcher, strands))
            return;
        has_site = searcher->sites.count > 0;
    }
    if (has_site == searcher->settings->invert)
        return;
    searcher->batch->found++;
    if (!searcher->settings->only_counts)
        put_record(searcher->batch, searcher->settings->format, searcher->record);
}

void search_batch(struct searcher *searcher, struct batch *batch)
{
    if (batch->records.count == 0)
        return;
    searcher->batch = batch;
    choose_strands(searcher);
    enum strand strand_of_batch = searcher->strand;
    for (size_t i = 0; i < batch->records.count && !batch->has_search_failed; i++) {
        searcher->record = &batch->records.items[i];
        searcher->strand = strand_of_batch;
        (searcher->settings->task == TASK_GREP ? grep : locate)(searcher,
                                                                searcher->strands_to_try.items[i]);
    }
}
