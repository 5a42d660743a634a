/* arex-conform answer: the one way in which answers get into the corpus. */
#include "commands.h"
#include "corpus.h"
#include "support/program.h"

static int answer(char **argv)
{
    struct operands files = read_command_line(&answer_command, NULL, argv);
    struct corpus corpus;

    if (files.count == 0)
        die_of_usage("answer needs a file, or - for standard input");
    corpus_init(&corpus);
    corpus.reanswer = true;
    for (size_t i = 0; i < files.count; i++)
        corpus_read(&corpus, files.items[i]);
    for (size_t i = 0; i < corpus.count; i++)
        print_corpus_line(corpus.vectors[i]);
    corpus_free(&corpus);
    return STATUS_PASSED;
}

const struct command answer_command = {
    "answer", "FILE...", "turn requests into vectors, with the reference's answers",
    .description = "Reads requests or vectors as JSON Lines, and writes each as a vector with its "
                   "profiles and the reference's answer. The FILE - is standard input.",
    .action = &(const struct job){answer}};
