/* Writes sites, records and counts as TSV, BED, JSON Lines, or as the file has them. */
#ifndef AREX_SEQ_FORMATS_H
#define AREX_SEQ_FORMATS_H

#include "batch.h"
#include "settings.h"

struct view {
    const char *data;
    size_t length;
};

static inline struct view view_of(const struct bytes *bytes, arex_span span)
{
    return (struct view){bytes->data + span.start, span.end - span.start};
}

struct site_row {
    struct view record, pattern;
    enum strand strand;
    arex_match place; /* on the forward strand */
    struct view match, cigar;
};

void put_header(struct output *output, const struct settings *settings);
void put_site(struct batch *batch, enum format format, const struct site_row *row);
void put_record(struct batch *batch, enum format format, const struct record *record);
void put_count(struct batch *batch, const struct settings *settings, uint64_t count);

#endif
