/* The named sets and the foldings of corpus/unicode.json, which the build puts in a string. */
#include "generator/families/family.h"

#include "common/message.h"

#include <jansson.h>
#include <string.h>

extern const char unicode_json[];

enum { MOST_SETS = 256, MOST_RANGES = 1 << 15, MOST_FOLDINGS = 2048 };

static struct unicode_data {
    json_t *json; /* which owns the names */
    struct named_set sets[MOST_SETS];
    struct symbol_range ranges[MOST_RANGES];
    struct folding {
        symbol from, to;
    } foldings[MOST_FOLDINGS];
    size_t set_count, range_count, folding_count;
} data;

static symbol number_at(const json_t *pair, size_t index)
{
    return (symbol)json_integer_value(json_array_get(pair, index));
}

static struct named_set read_set(const json_t *entry)
{
    const json_t *names = json_object_get(entry, "names"), *all = json_object_get(entry, "ranges");
    struct named_set set = {.kind = json_string_value(json_object_get(entry, "kind")),
                            .name_count = least_of(json_array_size(names), COUNT_OF(set.names)),
                            .ranges = data.ranges + data.range_count};

    set.range_count = least_of(json_array_size(all), MOST_RANGES - data.range_count);
    for (size_t i = 0; i < set.name_count; i++)
        set.names[i] = json_string_value(json_array_get(names, i));
    for (size_t i = 0; i < set.range_count; i++) {
        const json_t *pair = json_array_get(all, i);
        data.ranges[data.range_count++] =
            (struct symbol_range){number_at(pair, 0), number_at(pair, 1)};
    }
    return set;
}

static void load(void)
{
    if (data.json)
        return;
    data.json = must_have(json_loads(unicode_json, 0, NULL));

    const json_t *sets = json_object_get(data.json, "sets");
    const json_t *foldings = json_object_get(data.json, "foldings");
    data.set_count = least_of(json_array_size(sets), MOST_SETS);
    data.folding_count = least_of(json_array_size(foldings), MOST_FOLDINGS);
    for (size_t i = 0; i < data.set_count; i++)
        data.sets[i] = read_set(json_array_get(sets, i));
    for (size_t i = 0; i < data.folding_count; i++) {
        const json_t *pair = json_array_get(foldings, i);
        data.foldings[i] = (struct folding){number_at(pair, 0), number_at(pair, 1)};
    }
}

static bool is_of_kind(const struct named_set *set, const char *kind)
{
    return strcmp(set->kind, kind) == 0 && set->range_count > 0;
}

const struct named_set *draw_named_set(struct dice *dice, const char *kind)
{
    load();
    size_t seen = 0;
    for (const struct named_set *set = data.sets; set < data.sets + data.set_count; set++)
        seen += is_of_kind(set, kind);
    size_t left = 1 + dice_below(dice, seen);
    const struct named_set *chosen = data.sets;
    while ((left -= is_of_kind(chosen, kind)) > 0)
        chosen++;
    return chosen;
}

const struct named_set *set_named(const char *name)
{
    load();
    const struct named_set *set = data.sets;
    while (strcmp(set->names[0], name) != 0)
        set++;
    return set;
}

symbol draw_cased_symbol(struct dice *dice)
{
    load();
    struct folding folding = data.foldings[dice_below(dice, data.folding_count)];
    return dice_one_in(dice, 2) ? folding.from : folding.to;
}

bool is_code_point(symbol value)
{
    return value < 0xD800 || (value > 0xDFFF && value < LONE_BYTE_BASE);
}

/* The order is the folded symbol, and then the others as the data lists them. */
symbol next_case(symbol value)
{
    load();
    size_t next = 0;
    symbol folded = value;
    for (size_t i = 0; i < data.folding_count && data.foldings[i].from <= value; i++) {
        if (data.foldings[i].from == value) {
            folded = data.foldings[i].to;
            next = i + 1;
        }
    }
    for (; next < data.folding_count; next++)
        if (data.foldings[next].to == folded)
            return data.foldings[next].from;
    return folded;
}
