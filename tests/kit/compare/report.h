/* Tells people about a difference, and turns it into a regression vector. */
#ifndef COMPARE_REPORT_H
#define COMPARE_REPORT_H

#include "compare/trial.h"

#include <stdio.h>

/* One line of the corpus: the case, with the reference's answer. */
void print_vector(FILE *out, const struct oracle_case *question, const char *why);

/* Says where the answers part, then prints the vector of the smallest case that still differs. */
void report_difference(FILE *out, const struct trial *trial);

#endif
