/* arex-conform generate: the seeded vectors of `run`, for those who keep their own test files. */
#include "commands.h"
#include "seeded.h"
#include "support/program.h"

#include <getopt.h>
#include <stdlib.h>

static void print_profile(struct generator *generator, struct seeded_name name, uint64_t cases,
                          unsigned profiles)
{
    for (name.number = 1; name.number <= cases && !ferror(stdout); name.number++) {
        char *id = seeded_id(name);
        struct vector *vector = vector_of_case(seeded_case(generator, name), id);

        if (vector && !(vector->profiles & ~profiles))
            print_corpus_line(vector);
        vector_free(vector);
        free(id);
    }
}

static int print_help(void)
{
    printf("Usage: arex-conform generate [OPTION...]\n"
           "Writes random vectors, with the reference's answers, as JSON Lines.\n\n"
           "  --profile A,B   use only these profiles (all)\n"
           "  --seed N        (%d)\n"
           "  --cases N       how many to draw for each profile (%d)\n",
           DEFAULT_SEED, DEFAULT_CASES);
    return STATUS_PASSED;
}

int generate_command(int argc, char **argv)
{
    enum { PROFILE = 0x100, SEED, CASES };
    static const struct option options[] = {{"profile", required_argument, NULL, PROFILE},
                                            {"seed", required_argument, NULL, SEED},
                                            {"cases", required_argument, NULL, CASES},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    struct seeded_name name = {.seed = DEFAULT_SEED};
    uint64_t cases = DEFAULT_CASES;
    unsigned profiles = 0;

    for (int code; (code = getopt_long(argc, argv, ":h", options, NULL)) != -1;) {
        if (code == 'h')
            return print_help();
        if (code == PROFILE)
            profiles |= profiles_option(optarg);
        else if (code == SEED)
            name.seed = number_option("--seed", optarg, MAX_SEED);
        else if (code == CASES)
            cases = number_option("--cases", optarg, MAX_CASES);
        else
            die_of_bad_option(code, argv);
    }
    if (optind < argc)
        die("generate takes only options, not \"%s\"", argv[optind]);
    profiles = profiles ? profiles : EVERY_PROFILE;

    struct generator *generator = must_have(generator_new());
    for (name.profile = PROFILE_CORE; name.profile < PROFILE_COUNT; name.profile++)
        if (profiles & PROFILE_BIT(name.profile))
            print_profile(generator, name, cases, profiles);
    generator_free(generator);
    return STATUS_PASSED;
}
