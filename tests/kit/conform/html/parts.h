/*
 * The parts of the page. What comes from a report reaches it only as a number or through text.c,
 * and never inside a tag.
 */
#ifndef HTML_PARTS_H
#define HTML_PARTS_H

#include "conform/run/port.h"

#include <stdio.h>

/* text.c */
void put_text(FILE *out, const char *text);
void put_string(FILE *out, const json_t *string);                  /* nothing if it is not one */
void put_field(FILE *out, const char *label, const json_t *value); /* nothing for NULL */
void put_port_name(FILE *out, const json_t *report);

/* counts.c */
struct case_counts {
    size_t outcomes[OUTCOME_COUNT], known, all;
};

struct case_counts read_counts(const json_t *counts);
void put_bar(FILE *out, const json_t *total);
void put_matrix(FILE *out, const json_t *reports);

/* The class that colours an outcome. */
const char *class_of(enum outcome outcome);

/* failures.c */
void put_failures(FILE *out, const json_t *report, bool opens_first);

/* style.c */
extern const char page_style[];

#endif
