/*
 * Glenn Fowler's and Chris Kuklewicz's POSIX cases, read in place, through both engines.
 * Each test counts its cases, so that a slip in reading a file cannot pass for success.
 */
#include "submatch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DATA "../shared/data/"

enum { LINE_SIZE = 1024, FIELDS = 4 };

/* In both formats a row is a label, a pattern, a text and the spans. */
struct row {
    char line[LINE_SIZE];
    char pattern[LINE_SIZE];
    char *label, *text, *spans;
};

static FILE *open_data(const char *name)
{
    FILE *file = fopen(name, "r");
    if (!file)
        cr_skip_test("%s is absent", name);
    return file;
}

/* Splits the line. A pattern of SAME keeps the last one, and a text of NULL is empty. */
static bool split_row(struct row *row, const char *separators)
{
    char *fields[FIELDS];
    char *rest = NULL;
    for (size_t i = 0; i < FIELDS; i++) {
        fields[i] = strtok_r(i == 0 ? row->line : NULL, separators, &rest);
        if (!fields[i])
            return false;
    }
    if (strcmp(fields[1], "SAME") != 0)
        snprintf(row->pattern, sizeof row->pattern, "%s", fields[1]);
    row->label = fields[0];
    row->text = fields[2];
    row->spans = fields[3];
    if (strcmp(row->text, "NULL") == 0)
        row->text[0] = '\0';
    return true;
}

/* Drops all but the first `most` spans, and then the unset ones at the end, which rows may omit. */
static void trim_spans(char *spans, size_t most)
{
    for (char *unset; (unset = strstr(spans, "-1,-1"));) {
        memmove(unset + 3, unset + 5, strlen(unset + 5) + 1);
        unset[0] = unset[2] = '?';
        unset[1] = ',';
    }
    size_t seen = 0;
    char *end = spans;
    for (char *span = spans; *span == '(' && seen++ < most; span = strchr(span, ')') + 1)
        end = span[1] == '?' ? end : strchr(span, ')') + 1;
    if (*spans == '(')
        *end = '\0';
}

static void check_row(struct row *row, unsigned flags, size_t most_spans, bool is_right)
{
    struct oracle_case question = plain_case(CASE_GROUPS, row->pattern, row->text, 0);
    question.flags = flags;
    trim_spans(row->spans, most_spans);
    bool is_error = row->spans[0] != '(' && strcmp(row->spans, "NOMATCH") != 0;
    for (enum engine engine = 0; engine < ENGINE_COUNT; engine++) {
        char spans[SPANS_SIZE];
        spell_groups(engine, &question, spans);
        trim_spans(spans, most_spans);
        cr_expect((strcmp(spans, is_error ? "ERROR" : row->spans) == 0) == is_right,
                  "%s %s on \"%s\": %s gives %s, and the row has %s", row->label, row->pattern,
                  row->text, engine_name(engine), spans, row->spans);
    }
}

static size_t check_kuklewicz(const char *name)
{
    FILE *file = open_data(name);
    struct row row = {0};
    size_t count = 0;
    while (fgets(row.line, sizeof row.line, file)) {
        if (!split_row(&row, " \t\n"))
            continue;
        check_row(&row, CASE_ICASE, SIZE_MAX, row.label[0] != '-');
        count++;
    }
    fclose(file);
    return count;
}

Test(public_groups, kuklewicz)
{
    cr_expect_eq(check_kuklewicz(DATA "kuklewicz/basic3.txt"), 145);
    cr_expect_eq(check_kuklewicz(DATA "kuklewicz/class.txt"), 14);
    cr_expect_eq(check_kuklewicz(DATA "kuklewicz/forced-assoc.txt"), 28);
    cr_expect_eq(check_kuklewicz(DATA "kuklewicz/left-assoc.txt"), 12);
    cr_expect_eq(check_kuklewicz(DATA "kuklewicz/nullsub3.txt"), 51);
    cr_expect_eq(check_kuklewicz(DATA "kuklewicz/osx-bsd-critical.txt"), 11);
    cr_expect_eq(check_kuklewicz(DATA "kuklewicz/repetition2.txt"), 79);
    cr_expect_eq(check_kuklewicz(DATA "kuklewicz/right-assoc.txt"), 12);
    cr_expect_eq(check_kuklewicz(DATA "kuklewicz/totest.txt"), 87);
}

/* Under the mode $, a text spells bytes as \n and \xHH. A pattern does so anyway. */
static void unescape(char *text)
{
    char *out = text;
    while (*text) {
        if (text[0] != '\\') {
            *out++ = *text++;
        } else if (text[1] == 'n') {
            *out++ = '\n';
            text += 2;
        } else {
            *out++ = (char)strtoul((char[]){text[2], text[3], '\0'}, NULL, 16);
            text += 4;
        }
    }
    *out = '\0';
}

/* The label holds the modes, after an optional name between colons. Returns whether E is one. */
static bool check_att_row(struct row *row)
{
    const char *modes = row->label[0] == ':' ? strrchr(row->label, ':') : row->label;
    if (!strchr(modes, 'E'))
        return false;
    if (strchr(modes, '$'))
        unescape(row->text);
    unsigned flags =
        (strchr(modes, 'i') ? CASE_ICASE : 0) | (strchr(modes, 'n') ? CASE_NEWLINE : 0);
    const char *most = strpbrk(modes, "123456789");
    check_row(row, flags, most ? strtoul(most, NULL, 10) : SIZE_MAX, true);
    return true;
}

/* The optional block of minimal matches is left out: there, laziness shortens the match itself. */
static size_t check_att(const char *name)
{
    FILE *file = open_data(name);
    struct row row = {0};
    size_t count = 0;
    bool minimal = false;
    while (fgets(row.line, sizeof row.line, file)) {
        minimal = row.line[0] == '{' ? strstr(row.line, "+?") != NULL : minimal && *row.line != '}';
        if (!minimal && row.line[0] != '#' && split_row(&row, "\t\n"))
            count += check_att_row(&row);
    }
    fclose(file);
    return count;
}

Test(public_groups, att)
{
    cr_expect_eq(check_att(DATA "att/basic.dat"), 208);
    cr_expect_eq(check_att(DATA "att/nullsubexpr.dat"), 50);
    cr_expect_eq(check_att(DATA "att/repetition.dat"), 91);
}
