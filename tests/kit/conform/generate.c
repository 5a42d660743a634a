/* arex-conform generate: the seeded vectors of `run`, for those who keep their own test files. */
#include "commands.h"
#include "seeded.h"
#include "support/program.h"

static void print_profile(struct generator *generator, struct seeded_name name, uint64_t cases,
                          unsigned profiles)
{
    for (name.number = 1; name.number <= cases && !ferror(stdout); name.number++) {
        struct vector *vector = seeded_vector(seeded_case(generator, name), name);

        if (vector)
            vector->profiles = vector_profiles_for(vector, PROFILE_BIT(name.profile));
        if (vector && !(vector->profiles & ~profiles))
            print_corpus_line(vector);
        vector_free(vector);
    }
}

struct generation {
    unsigned profiles;
    uint64_t seed, cases;
};

static int generate(char **argv)
{
    struct generation wanted = {.seed = DEFAULT_SEED, .cases = DEFAULT_CASES};
    struct operands operands = read_command_line(&generate_command, &wanted, argv);
    unsigned profiles = wanted.profiles ? wanted.profiles : EVERY_PROFILE;

    if (operands.count > 0)
        die_of_usage("generate takes only options, not '%s'", operands.items[0]);

    struct generator *generator = generator_new();
    for (enum profile profile = PROFILE_CORE; profile < PROFILE_COUNT; profile++)
        if (profiles & PROFILE_BIT(profile))
            print_profile(generator, (struct seeded_name){.seed = wanted.seed, .profile = profile},
                          wanted.cases, profiles);
    generator_free(generator);
    return STATUS_PASSED;
}

#define AT(member) .field = offsetof(struct generation, member)

static const struct option_row options[] = {
    {"--profile", "A,B", "use only these profiles (all)", read_profiles, AT(profiles),
     .choices = name_of_profile},
    {"--seed", "NUM", "the seed (" TEXT_OF(DEFAULT_SEED) ")", read_number, AT(seed), MAX_SEED},
    {"--cases", "NUM", "how many to draw for each profile (" TEXT_OF(DEFAULT_CASES) ")",
     read_number, AT(cases), MAX_CASES},
    {0}};

const struct command generate_command = {
    "generate",
    "[OPTION]...",
    "write seeded random vectors",
    .description = "Writes random vectors, with the reference's answers, as JSON Lines.",
    .groups = (const struct option_group[]){{options, .title = "Cases"}, {0}},
    .action = &(const struct job){generate}};
