/*
 * The index finds needles by hashing, in a time that hardly depends on how many there are.
 *
 * If a window of a needle occurs with up to d edits, then deleting d codes from the window, and d
 * from as many of the text, can leave the same string (Muth and Manber, 1996). So each way of deleting
 * d codes from the window is a *key*, and at each symbol of the text the same deletions are looked up.
 * With e edits, one of e / (d + 1) + 1 windows has at most d. When d is 0 those are exact pieces.
 *
 * The hash of a key is a sum, with a factor for each of its codes. So one way of deleting differs from
 * the next in only two terms, and many places of the text are hashed at once. Most look-ups end at a
 * small table of bits, and the rest go on to the bucket of the needles with that hash.
 */
#define VECTOR_BYTES 16
#include "sets/index_kernel.h"

enum {
    MOST_SPELLINGS_OF_A_WINDOW = 16, /* when its classes are written out */
    WIDEST_WINDOW = LONGEST_KEY + MOST_DELETIONS,
    CYCLES_PER_PROBE = 2
};

/* One way of deleting: a code is skipped after the newest `first` that are kept, and after `second`. */
struct deletions {
    uint32_t first, second;
};

struct index_entry {
    uint32_t hash;
    uint32_t needle; /* see needle_reference */
};

struct index {
    DECLARE_PROBE_KERNEL((*kernel));
    VECTOR(struct probe) probes;
    uint32_t factors[LONGEST_KEY];
    unsigned word_shift, bucket_shift;
    uint32_t *bits;    /* two in one word for each key, with a word or two to spare */
    uint32_t *buckets; /* where each starts in `entries`, and then where the last ends */
    struct index_entry *entries;
    struct index_entry waiting[256];
    size_t waiting_count;
};

static DECLARE_PROBE_KERNEL(probe_portable)
{
    run_probe(probe, block, sifting);
}

uint32_t windows_for(const struct arex_set *set, struct key_shape shape, uint32_t length,
                     uint32_t edits)
{
    uint32_t width = (uint32_t)shape.kept + shape.deleted;
    uint32_t windows = edits / (shape.deleted + 1U) + 1;
    bool fits =
        shape.deleted <= edits && windows * (width + set->has_swaps) <= length + set->has_swaps;
    /* A key that is only the edge before a line would be skipped with the line that this ends. */
    bool may_be_an_edge = shape.kept == 1 && set_has_edges(set);
    return fits && !may_be_an_edge ? windows : 0;
}

static uint32_t ways_to_choose(uint32_t count, uint32_t chosen)
{
    return chosen == 0 ? 1 : chosen == 1 ? count : count * (count - 1) / 2;
}

uint32_t keys_per_window(struct key_shape shape)
{
    return ways_to_choose((uint32_t)shape.kept + shape.deleted, shape.deleted);
}

/* Deleting the last code is left out: that is another deletion, at the symbol before. */
uint32_t probes_per_symbol(struct key_shape shape)
{
    return ways_to_choose((uint32_t)shape.kept + shape.deleted - 1, shape.deleted);
}

static uint32_t scramble(uint32_t number)
{
    uint64_t mixed = (number + (uint64_t)1) * 0x9E3779B97F4A7C15U;
    return (uint32_t)((mixed ^ mixed >> 29) * 0xD6E8FEB86659FD93U >> 32);
}

/* How far back from the end of a window lies the code that a key has at `place`, newest first. */
static uint32_t source_of(struct deletions deletions, uint32_t place)
{
    return place + (place >= deletions.first) + (place >= deletions.second);
}

/* Keeps apart the keys that must not meet. With substitutions alone, both sides must delete alike. */
static uint32_t salt_of(const struct arex_set *set, struct key_shape shape,
                        struct deletions deletions)
{
    uint32_t places = set->has_shifts ? 0 : deletions.first << 8 | deletions.second;
    return scramble((uint32_t)shape.kept << 24 | (uint32_t)shape.deleted << 16 | places);
}

/* ---- Building ---- */

/* Keys are gone through twice: to count those of each bucket, and then to fill the buckets. */
static void add_waiting_keys(struct index *index)
{
    for (size_t i = 0; i < index->waiting_count; i++) {
        uint32_t hash = index->waiting[i].hash;
        uint32_t *bucket = &index->buckets[hash >> index->bucket_shift];
        if (index->entries) {
            index->entries[--*bucket] = index->waiting[i];
        } else {
            ++*bucket;
            index->bits[hash >> index->word_shift] |= 1U << (hash & 31) | 1U << (hash >> 5 & 31);
        }
    }
    index->waiting_count = 0;
}

/* In a large index each key misses the cache. In one tight loop, those misses overlap. */
static void add_key(struct index *index, uint32_t hash, uint32_t reference)
{
    index->waiting[index->waiting_count++] = (struct index_entry){hash, reference};
    if (index->waiting_count == COUNT_OF(index->waiting))
        add_waiting_keys(index);
}

/* `codes` has the newest first. */
static void add_window(struct index *index, const struct arex_set *set, struct key_shape shape,
                       const uint8_t *codes, uint32_t reference)
{
    uint32_t kept = shape.kept;
    /* sums[m][n] is the hash of the first n places, when the key has moved by m places there. */
    uint32_t sums[MOST_DELETIONS + 1][LONGEST_KEY + 1];
    for (uint32_t moved = 0; moved <= MOST_DELETIONS; moved++) {
        sums[moved][0] = 0;
        for (uint32_t place = 0; place < kept; place++)
            sums[moved][place + 1] =
                sums[moved][place] + index->factors[place] * codes[place + moved];
    }
    for (uint32_t first = shape.deleted >= 1 ? 0 : kept; first <= kept; first++)
        for (uint32_t second = shape.deleted >= 2 ? first : kept; second <= kept; second++) {
            /* Codes that are deleted from the end only make the key end earlier. */
            uint32_t skipped = source_of((struct deletions){first, second}, 0);
            struct deletions inner = {skipped == 0   ? first
                                      : skipped == 1 ? second
                                                     : kept,
                                      skipped == 0 ? second : kept};
            uint32_t hash =
                sums[0][first] + sums[1][second] - sums[1][first] + sums[2][kept] - sums[2][second];
            add_key(index, hash + salt_of(set, shape, inner), reference + skipped);
        }
}

static void add_spellings(struct index *index, const struct arex_set *set, struct key_shape shape,
                          const uint16_t *places, uint32_t spellings, uint32_t reference)
{
    uint32_t width = (uint32_t)shape.kept + shape.deleted;
    for (uint32_t spelling = 0; spelling < spellings; spelling++) {
        uint8_t codes[WIDEST_WINDOW] = {0};
        for (uint32_t i = 0, which = spelling; i < width; i++) {
            const struct class_codes *allowed =
                places[i] < MOST_CODES ? NULL : class_at(set, places[i]);
            codes[width - 1 - i] =
                allowed ? allowed->codes[which % allowed->count] : (uint8_t)places[i];
            which = allowed ? which / allowed->count : which;
        }
        add_window(index, set, shape, codes, reference);
    }
}

/* Returns the number of keys, or 0. They are added to `index` unless it is NULL. */
static size_t visit_keys(struct index *index, const struct arex_set *set,
                         const struct needle *needle, struct key_shape shape)
{
    struct coded_needle coded;
    code_needle(set, needle, &coded);
    uint32_t width = (uint32_t)shape.kept + shape.deleted;
    uint32_t windows = windows_for(set, shape, coded.length, needle->edits);
    uint32_t room = coded.length + set->has_swaps; /* a swap must not reach into two windows */
    size_t count = 0;
    for (uint32_t i = 0; i < windows; i++) {
        uint32_t start = rarest_window(set, &coded, room * i / windows,
                                       room * (i + 1) / windows - set->has_swaps, width);
        uint32_t spellings = 1;
        for (uint32_t at = start; at < start + width; at++)
            if ((spellings *= codes_at(set, coded.places[at])) > MOST_SPELLINGS_OF_A_WINDOW)
                return 0;
        count += (size_t)spellings * keys_per_window(shape);
        if (index)
            add_spellings(index, set, shape, coded.places + start, spellings,
                          needle_reference((size_t)(needle - set->needles.items),
                                           coded.length - start - width));
    }
    return count;
}

size_t count_keys(const struct arex_set *set, const struct needle *needle, struct key_shape shape)
{
    if (interner_count(&set->tables.classes) > 0)
        return visit_keys(NULL, set, needle, shape);
    return (size_t)windows_for(set, shape, needle->length, needle->edits) * keys_per_window(shape);
}

/* What the hashes hold after the probes so far. */
struct running_hash {
    uint32_t salt;
    uint32_t factors[WIDEST_WINDOW];
};

static void add_probe(struct index *index, struct arex_set *set, struct key_shape shape,
                      struct deletions deletions, struct running_hash *running)
{
    struct running_hash wanted = {.salt = salt_of(set, shape, deletions)};
    for (uint32_t place = 0; place < shape.kept; place++)
        wanted.factors[source_of(deletions, place)] = index->factors[place];
    uint32_t changes = 0;
    for (uint32_t back = 0; back < WIDEST_WINDOW; back++)
        changes += wanted.factors[back] != running->factors[back];
    struct probe probe = {.starts_afresh = changes >= shape.kept};
    if (probe.starts_afresh)
        *running = (struct running_hash){0};
    probe.salt = wanted.salt - running->salt;
    for (uint32_t back = 0; back < WIDEST_WINDOW; back++)
        if (wanted.factors[back] != running->factors[back]) {
            probe.terms[probe.term_count].back = back;
            probe.terms[probe.term_count++].factor = wanted.factors[back] - running->factors[back];
        }
    *running = wanted;
    VECTOR_PUSH(&set->budget, index->probes, probe);
}

static void add_probes(struct index *index, struct arex_set *set, const struct key_shape *shapes)
{
    bool is_used[LONGEST_KEY + 1][MOST_DELETIONS + 1] = {{false}};
    for (size_t i = 0; i < set->needles.count; i++)
        is_used[shapes[i].kept][shapes[i].deleted] = true;
    struct running_hash running = {0};
    for (uint32_t kept = 1; kept <= LONGEST_KEY; kept++)
        for (uint32_t deleted = 0; deleted <= MOST_DELETIONS; deleted++)
            for (uint32_t first = deleted >= 1 ? 1 : kept; first <= kept && is_used[kept][deleted];
                 first++)
                for (uint32_t second = deleted >= 2 ? first : kept; second <= kept; second++)
                    add_probe(index, set, (struct key_shape){(uint8_t)kept, (uint8_t)deleted},
                              (struct deletions){first, second}, &running);
}

static void add_needles(struct index *index, const struct arex_set *set,
                        const struct key_shape *shapes)
{
    for (size_t i = 0; i < set->needles.count; i++)
        if (shapes[i].kept > 0)
            visit_keys(index, set, &set->needles.items[i], shapes[i]);
    add_waiting_keys(index);
}

static unsigned bits_to_count(size_t count)
{
    return 64 - (unsigned)__builtin_clzll(count | 1);
}

struct index *index_new(struct arex_set *set, const struct key_shape *shapes, size_t key_count)
{
    enum { FEWEST_WORDS = 4095 }; /* which take little of the fastest cache, and pass far less */
    struct budget *budget = &set->budget;
    struct index *index = budget_alloc(budget, 1, sizeof *index);
    if (!index)
        return NULL;
    unsigned word_bits = bits_to_count(MAX(key_count, FEWEST_WORDS));
    unsigned bucket_bits = bits_to_count(key_count / 2);
    size_t bucket_count = (size_t)1 << bucket_bits;
    *index = (struct index){KERNEL_FOR(set->options->settings.simd, probe),
                            .word_shift = 32 - word_bits, .bucket_shift = 32 - bucket_bits};
    for (uint32_t place = 0; place < LONGEST_KEY; place++)
        index->factors[place] = scramble(place) | 1;
    index->bits = budget_alloc(budget, (size_t)1 << word_bits, sizeof *index->bits);
    index->buckets = budget_alloc(budget, bucket_count + 1, sizeof *index->buckets);
    struct index_entry *entries = budget_alloc(budget, key_count, sizeof *entries);
    add_probes(index, set, shapes);
    if (budget_failed(budget))
        return NULL;
    add_needles(index, set, shapes);
    for (size_t i = 1; i <= bucket_count; i++)
        index->buckets[i] += index->buckets[i - 1];
    index->entries = entries;
    add_needles(index, set, shapes);
    return index;
}

/* ---- Searching ---- */

static void search_bucket(const struct index *index, const struct block_of_codes *block, size_t at,
                          uint32_t hash, struct hit_handler handler)
{
    const uint32_t *bucket = &index->buckets[hash >> index->bucket_shift];
    for (uint32_t i = bucket[0]; !block->is_settled[at] && i < bucket[1]; i++)
        if (index->entries[i].hash == hash)
            report_hit(handler, index->entries[i].needle, at);
}

static bool is_all_settled(const uint8_t *flags)
{
    uint64_t words[GROUP_CODES / 8];
    memcpy(words, flags, sizeof words);
    return (words[0] & words[1] & words[2] & words[3]) == 0x0101010101010101U;
}

/* Looks into the buckets of what passed, and drops the groups that this settles. */
static void search_passed(const struct index *index, const struct block_of_codes *block,
                          struct sifting *sifting, struct hit_handler handler)
{
    uint16_t places[BLOCK_ROOM + 1];
    size_t count = 0;
    for (size_t i = 0; i < sifting->open_count; i++) {
        uint64_t passed = sifting->passed[i];
        do { /* most groups have none or one, and a branch between those would be a guess */
            places[count] = (uint16_t)(sifting->open[i] + __builtin_ctzll(passed | 1ULL << 63));
            count += passed != 0;
            passed &= passed - 1;
        } while (passed);
    }
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(
            &index->entries[index->buckets[sifting->hashes[places[i]] >> index->bucket_shift]]);
    for (size_t i = 0; i < count; i++)
        search_bucket(index, block, places[i], sifting->hashes[places[i]], handler);
    size_t kept = 0;
    for (size_t i = 0; i < sifting->open_count; i++) {
        sifting->open[kept] = sifting->open[i];
        kept += !is_all_settled(block->is_settled + sifting->open[i]);
    }
    sifting->open_count = kept;
}

void index_scan(const struct index *index, const struct block_of_codes *block,
                struct sifting *sifting, struct budget *budget, struct hit_handler handler)
{
    sifting->bits = index->bits;
    sifting->shift = index->word_shift;
    sifting->hashes = aligned_to(sifting->room, CACHE_LINE);
    sifting->words = sifting->hashes + BLOCK_ROOM;
    sifting->open_count = 0;
    for (size_t start = 0; start < block->count; start += GROUP_CODES)
        sifting->open[sifting->open_count++] = (uint16_t)start;
    for (size_t i = 0; i < index->probes.count && sifting->open_count > 0; i++) {
        index->kernel(&index->probes.items[i], block, sifting);
        search_passed(index, block, sifting, handler);
    }
    budget_spend(budget, CYCLES_PER_PROBE * index->probes.count * block->count);
}
