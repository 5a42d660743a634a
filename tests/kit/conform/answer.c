/* arex-conform answer: the one way in which answers get into the corpus. */
#include "commands.h"
#include "corpus.h"
#include "support/program.h"

#include <getopt.h>

int answer_command(int argc, char **argv)
{
    static const struct option options[] = {{"help", no_argument, NULL, 'h'}, {0}};
    int code = getopt_long(argc, argv, ":h", options, NULL);
    struct corpus corpus;

    if (code == 'h') {
        puts("Usage: arex-conform answer FILE...\n"
             "Reads requests or vectors as JSON Lines, and writes each as a vector with its\n"
             "profiles and the reference's answer. The FILE - is standard input.");
        return STATUS_PASSED;
    }
    if (code != -1)
        die_of_bad_option(code, argv);
    if (optind == argc)
        die("answer needs a file, or - for standard input");

    corpus_init(&corpus);
    corpus.reanswer = true;
    for (; optind < argc; optind++)
        corpus_read(&corpus, argv[optind]);
    for (size_t i = 0; i < corpus.count; i++)
        print_corpus_line(corpus.vectors[i]);
    corpus_free(&corpus);
    return STATUS_PASSED;
}
