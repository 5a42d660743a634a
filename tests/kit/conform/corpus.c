/* Reads vectors from files, and keeps a digest of their text so that a report can name the corpus. */
#include "corpus.h"

#include "protocol/protocol.h"
#include "support/program.h"
#include "support/quote.h"

#include <dirent.h>
#include <fnmatch.h>
#include <nettle/base16.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void corpus_init(struct corpus *corpus)
{
    *corpus = (struct corpus){.ids = json_object()};
    sha256_init(&corpus->digest);
}

void corpus_free(struct corpus *corpus)
{
    for (size_t i = 0; i < corpus->count; i++)
        vector_free(corpus->vectors[i]);
    free(corpus->vectors);
    json_decref(corpus->ids);
}

static bool is_folder(const char *path)
{
    struct stat status;

    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* `relative` is taken from the folder of the running program. NULL if no such folder exists. */
static char *folder_near_program(const char *relative)
{
    char *program = realpath("/proc/self/exe", NULL);

    if (!program)
        program = realpath(program_invocation(), NULL);
    if (!program)
        return NULL;

    char *path = formatted("%.*s%s", (int)(basename(program) - program), program, relative);
    char *folder = is_folder(path) ? realpath(path, NULL) : NULL;

    free(path);
    free(program);
    return folder;
}

char *corpus_locate(void)
{
    char *folder = folder_near_program("../share/arex/corpus");

    /* The build puts this link to the source tree's corpus beside the program. */
    if (!folder)
        folder = folder_near_program("arex-corpus");
    if (!folder)
        die("cannot find the corpus in ../share/arex/corpus from this program; name it with "
            "--corpus");
    return folder;
}

bool is_retired(const char *id)
{
    static const char *const retired[] = {"refused/inline-flag"};

    for (size_t i = 0; i < sizeof retired / sizeof *retired; i++)
        if (strcmp(id, retired[i]) == 0)
            return true;
    return false;
}

static char *id_of(const json_t *line, const char *name, size_t line_number)
{
    const json_t *id = json_object_get(line, "id");
    const char *stem = basename(name);
    char *raw = json_is_string(id) ? formatted("%s", json_string_value(id))
                                   : formatted("%.*s-%lld", (int)strcspn(stem, "."), stem,
                                               json_is_integer(id) ? json_integer_value(id)
                                                                   : (json_int_t)line_number);
    char *clean = printable((struct case_bytes){raw, strlen(raw)}, SIZE_MAX);

    free(raw);
    return clean;
}

static void append(struct corpus *corpus, struct vector *vector)
{
    corpus->vectors =
        make_room(corpus->vectors, &corpus->capacity, corpus->count, sizeof(struct vector *));
    corpus->vectors[corpus->count++] = vector;
    json_object_set_new(corpus->ids, vector->id, json_true());
}

static void parse_line(struct corpus *corpus, const char *name, size_t number,
                       struct case_bytes text)
{
    struct oracle_answer failure = {0};
    json_t *line = protocol_parse(text.data, text.length, &failure);
    char *id = id_of(line, name, number);
    struct vector *vector = line ? vector_new(line, id, corpus->reanswer, &failure) : NULL;

    free(id);
    json_decref(line);
    if (!vector)
        die("%s:%zu: not a vector: %s", name, number, failure.message);
    if (json_object_get(corpus->ids, vector->id))
        die("%s:%zu: an earlier vector has the id %s too", name, number, vector->id);
    if (is_retired(vector->id))
        vector_free(vector);
    else
        append(corpus, vector);
}

void corpus_parse(struct corpus *corpus, const char *name, struct case_bytes text)
{
    struct case_bytes line;

    sha256_update(&corpus->digest, text.length, (const uint8_t *)text.data);
    for (size_t number = 1; take_line(&text, &line); number++)
        if (!protocol_is_blank(line.data, line.length))
            parse_line(corpus, name, number, line);
}

static void read_file(struct corpus *corpus, const char *path)
{
    struct bytes text = read_data_file(path);

    corpus_parse(corpus, path, (struct case_bytes){text.data, text.length});
    bytes_free(&text);
}

static int holds_vectors(const struct dirent *entry)
{
    return fnmatch("*.jsonl", entry->d_name, FNM_PERIOD) == 0;
}

/* Returns the number of files. */
static int read_folder(struct corpus *corpus, const char *folder)
{
    struct dirent **entries;
    int count = scandir(folder, &entries, holds_vectors, alphasort);

    if (count < 0)
        return 0;
    for (int i = 0; i < count; i++) {
        char *path = formatted("%s/%s", folder, entries[i]->d_name);

        read_file(corpus, path);
        free(path);
        free(entries[i]);
    }
    free(entries);
    return count;
}

void corpus_read(struct corpus *corpus, const char *path)
{
    if (!is_folder(path)) {
        read_file(corpus, path);
        return;
    }

    char *inner = formatted("%s/vectors", path);
    int files = read_folder(corpus, path);

    files += read_folder(corpus, inner);
    free(inner);
    if (files == 0)
        die("%s: no .jsonl file can be read in this folder", path);
}

static char *finish_digest(struct sha256_ctx context, const char *prefix, size_t size)
{
    uint8_t digest[SHA256_DIGEST_SIZE];
    char hex[BASE16_ENCODE_LENGTH(SHA256_DIGEST_SIZE) + 1] = {0};

    sha256_digest(&context, size, digest);
    base16_encode_update(hex, size, digest);
    return formatted("%s%s", prefix, hex);
}

char *corpus_digest(const struct corpus *corpus)
{
    return finish_digest(corpus->digest, "sha256:", SHA256_DIGEST_SIZE);
}

char *short_digest(const char *text)
{
    struct sha256_ctx context;

    sha256_init(&context);
    sha256_update(&context, strlen(text), (const uint8_t *)text);
    return finish_digest(context, "", 8);
}
