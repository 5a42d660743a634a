/* Each function but the first adds to the batch's own output, so threads format at the same time. */
#include "formats.h"

#include "common/json_lines.h"

static const char *const strand_signs[] = {[STRAND_PLUS] = "+", [STRAND_MINUS] = "-"};

/* ---- TSV and BED ---- */

/* Neither format has quotes, so a tab or a line end in a name is written as a space. */
static void put_name(struct output *output, struct view name)
{
    output_bytes(output, name.data, name.length);
    char *end = output->buffer.data + output->buffer.length;
    for (char *byte = end - name.length; byte < end; byte++)
        if ((unsigned char)*byte < ' ')
            *byte = ' ';
    output_char(output, '\t');
}

static void put_cell(struct output *output, uint64_t number)
{
    output_number(output, number);
    output_char(output, '\t');
}

void put_header(struct output *output, const struct settings *settings)
{
    if (settings->task == TASK_LOCATE && settings->format == FORMAT_PLAIN && !settings->only_counts)
        output_string(output, "record\tpattern\tstrand\tstart\tend\tcost\tmatch\tcigar\n");
}

static void put_tsv_site(struct output *output, const struct site_row *row)
{
    put_name(output, row->record);
    put_name(output, row->pattern);
    output_string(output, strand_signs[row->strand]);
    output_char(output, '\t');
    put_cell(output, row->place.start);
    put_cell(output, row->place.end);
    put_cell(output, row->place.cost);
    put_name(output, row->match);
    output_bytes(output, row->cigar.data, row->cigar.length);
}

static void put_bed_site(struct output *output, const struct site_row *row)
{
    put_name(output, row->record);
    put_cell(output, row->place.start);
    put_cell(output, row->place.end);
    put_name(output, row->pattern);
    put_cell(output, row->place.cost);
    output_string(output, strand_signs[row->strand]);
}

/* ---- JSON ---- */

static void put_view(struct output *output, const char *key, struct view view)
{
    put_text(output, key, view.data, view.length);
}

static void put_json_site(struct output *output, const char *file, const struct site_row *row)
{
    open_object(output, "site", file, strlen(file));
    put_view(output, "record", row->record);
    put_view(output, "pattern", row->pattern);
    put_text(output, "strand", strand_signs[row->strand], 1);
    put_number(output, "start", row->place.start);
    put_number(output, "end", row->place.end);
    put_number(output, "cost", row->place.cost);
    put_view(output, "match", row->match);
    put_view(output, "cigar", row->cigar);
    close_object(output);
}

/* ---- Any format ---- */

void put_site(struct batch *batch, enum format format, const struct site_row *row)
{
    if (format == FORMAT_JSON) {
        put_json_site(&batch->output, batch->file, row);
    } else {
        (format == FORMAT_BED ? put_bed_site : put_tsv_site)(&batch->output, row);
        output_char(&batch->output, '\n');
    }
}

void put_record(struct batch *batch, enum format format, const struct record *record)
{
    struct output *output = &batch->output;
    struct view original = view_of(&batch->originals, record->original);
    if (format == FORMAT_JSON) {
        open_object(output, "record", batch->file, strlen(batch->file));
        put_view(output, "record", view_of(&batch->names, record->name));
        put_view(output, "text", original);
        close_object(output);
        return;
    }
    output_bytes(output, original.data, original.length);
    /* The record that follows may come from another file. */
    char last = original.data[original.length - 1];
    if (last != '\n' && last != '\r')
        output_char(output, '\n');
}

void put_count(struct batch *batch, const struct settings *settings, uint64_t count)
{
    struct output *output = &batch->output;
    if (settings->format == FORMAT_JSON) {
        open_object(output, "count", batch->file, strlen(batch->file));
        put_number(output, "count", count);
        close_object(output);
        return;
    }
    if (settings->files.count > 1) {
        output_string(output, batch->file);
        output_char(output, ':');
    }
    output_number(output, count);
    output_char(output, '\n');
}
