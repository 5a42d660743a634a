/*
 * A codec is built if its library's header is there, and is used if the library itself is there
 * when a file needs it. The signatures are known to every build, so that a compressed file is never
 * taken for a text that has no match.
 */
#include "common/codecs.h"

#include "common/bytes.h"
#include "common/message.h"

#include <stdlib.h>

static inline unsigned unread(const struct transfer *transfer)
{
    return (unsigned)(transfer->from_end - transfer->from);
}

static inline unsigned room(const struct transfer *transfer)
{
    return (unsigned)(transfer->to_end - transfer->to);
}

/* ---- gzip, by ISA-L, which is twice as fast as zlib ---- */

#if __has_include(<isa-l/igzip_lib.h>)
#define HAS_ISAL
#include <isa-l/igzip_lib.h>

static struct {
    POINTER_TO(isal_inflate_init);
    POINTER_TO(isal_read_gzip_header);
    POINTER_TO(isal_inflate);
} isal;

static const struct import isal_imports[] = {IMPORT(isal, isal_inflate_init),
                                             IMPORT(isal, isal_read_gzip_header),
                                             IMPORT(isal, isal_inflate),
                                             {0}};

/* isal_inflate can read the header itself, but loses its place in one that comes in two parts. */
struct isal_member {
    struct isal_gzip_header header;
    bool is_past_header;
    struct inflate_state inflater;
};

static void *start_isal(void)
{
    struct isal_member *member = zeroed(1, sizeof *member);
    isal.isal_inflate_init(&member->inflater);
    member->inflater.crc_flag = ISAL_GZIP_NO_HDR_VER;
    return member;
}

static enum step step_isal(void *state, struct transfer *transfer)
{
    struct isal_member *member = state;
    struct inflate_state *inflater = &member->inflater;
    inflater->next_in = transfer->from;
    inflater->avail_in = unread(transfer);
    inflater->next_out = transfer->to;
    inflater->avail_out = room(transfer);
    int status = member->is_past_header ? isal.isal_inflate(inflater)
                                        : isal.isal_read_gzip_header(inflater, &member->header);
    member->is_past_header |= status == ISAL_DECOMP_OK;
    transfer->from = transfer->from_end - inflater->avail_in;
    transfer->to = inflater->next_out;
    if (status < 0)
        return STEP_CORRUPT;
    return inflater->block_state == ISAL_BLOCK_FINISH ? STEP_FINISHED : STEP_UNFINISHED;
}

static struct shared_library isal_library = {"libisal.so.2", .imports = isal_imports};
static const struct codec isal_codec = {&isal_library, start_isal, step_isal, free};
#endif

/* ---- gzip, by zlib, which every system has ---- */

#if __has_include(<zlib.h>)
#define HAS_ZLIB
#include <zlib.h>

static struct {
    POINTER_TO(inflateInit2_);
    POINTER_TO(inflate);
    POINTER_TO(inflateEnd);
} zlib;

static const struct import zlib_imports[] = {
    IMPORT(zlib, inflateInit2_), IMPORT(zlib, inflate), IMPORT(zlib, inflateEnd), {0}};

static void *start_zlib(void)
{
    enum { WITH_GZIP_HEADER = 16 };
    z_stream *stream = zeroed(1, sizeof *stream);
    int status = zlib.inflateInit2(stream, MAX_WBITS + WITH_GZIP_HEADER);
    return must_have(status == Z_OK ? stream : NULL);
}

static enum step step_zlib(void *state, struct transfer *transfer)
{
    z_stream *stream = state;
    stream->next_in = transfer->from;
    stream->avail_in = unread(transfer);
    stream->next_out = transfer->to;
    stream->avail_out = room(transfer);
    int status = zlib.inflate(stream, Z_NO_FLUSH);
    transfer->from = stream->next_in;
    transfer->to = stream->next_out;
    if (status == Z_OK || status == Z_BUF_ERROR)
        return STEP_UNFINISHED;
    if (status == Z_MEM_ERROR)
        return STEP_TOO_LARGE;
    return status == Z_STREAM_END ? STEP_FINISHED : STEP_CORRUPT;
}

static void stop_zlib(void *state)
{
    zlib.inflateEnd(state);
    free(state);
}

static struct shared_library zlib_library = {"libz.so.1", .imports = zlib_imports};
static const struct codec zlib_codec = {&zlib_library, start_zlib, step_zlib, stop_zlib};
#endif

/* ---- zstd ---- */

#if __has_include(<zstd.h>)
#define HAS_ZSTD
#include <zstd.h>
#include <zstd_errors.h>

static struct {
    POINTER_TO(ZSTD_createDCtx);
    POINTER_TO(ZSTD_DCtx_setParameter);
    POINTER_TO(ZSTD_decompressStream);
    POINTER_TO(ZSTD_getErrorCode);
    POINTER_TO(ZSTD_freeDCtx);
} zstd;

static const struct import zstd_imports[] = {
    IMPORT(zstd, ZSTD_createDCtx),       IMPORT(zstd, ZSTD_DCtx_setParameter),
    IMPORT(zstd, ZSTD_decompressStream), IMPORT(zstd, ZSTD_getErrorCode),
    IMPORT(zstd, ZSTD_freeDCtx),         {0}};

static void *start_zstd(void)
{
    ZSTD_DCtx *context = must_have(zstd.ZSTD_createDCtx());
    zstd.ZSTD_DCtx_setParameter(context, ZSTD_d_windowLogMax, MAX_WINDOW_BITS);
    return context;
}

/*
 * A call that fails does not say how much it wrote first. So that no text before the damage is
 * lost, each call either only writes or only reads.
 */
static enum step step_zstd(void *state, struct transfer *transfer)
{
    ZSTD_inBuffer from = {transfer->from, 0, 0};
    ZSTD_outBuffer to = {transfer->to, room(transfer), 0};
    size_t status = zstd.ZSTD_decompressStream(state, &to, &from);
    if (to.pos == 0 && status != 0 && zstd.ZSTD_getErrorCode(status) == ZSTD_error_no_error) {
        from.size = unread(transfer);
        to.size = 0;
        status = zstd.ZSTD_decompressStream(state, &to, &from);
    }
    transfer->from += from.pos;
    transfer->to += to.pos;
    switch (zstd.ZSTD_getErrorCode(status)) {
    case ZSTD_error_no_error:
        return status == 0 ? STEP_FINISHED : STEP_UNFINISHED;
    case ZSTD_error_frameParameter_windowTooLarge:
    case ZSTD_error_memory_allocation:
        return STEP_TOO_LARGE;
    default:
        return STEP_CORRUPT;
    }
}

static void stop_zstd(void *state)
{
    zstd.ZSTD_freeDCtx(state);
}

static struct shared_library zstd_library = {"libzstd.so.1", .imports = zstd_imports};
static const struct codec zstd_codec = {&zstd_library, start_zstd, step_zstd, stop_zstd};
#endif

/* ---- xz ---- */

#if __has_include(<lzma.h>)
#define HAS_LZMA
#include <lzma.h>

static struct {
    POINTER_TO(lzma_stream_decoder);
    POINTER_TO(lzma_code);
    POINTER_TO(lzma_end);
} lzma;

static const struct import lzma_imports[] = {
    IMPORT(lzma, lzma_stream_decoder), IMPORT(lzma, lzma_code), IMPORT(lzma, lzma_end), {0}};

static void *start_lzma(void)
{
    lzma_stream *stream = zeroed(1, sizeof *stream);
    lzma_ret status = lzma.lzma_stream_decoder(stream, (uint64_t)1 << MAX_WINDOW_BITS, 0);
    return must_have(status == LZMA_OK ? stream : NULL);
}

static enum step step_lzma(void *state, struct transfer *transfer)
{
    lzma_stream *stream = state;
    stream->next_in = transfer->from;
    stream->avail_in = unread(transfer);
    stream->next_out = transfer->to;
    stream->avail_out = room(transfer);
    lzma_ret status = lzma.lzma_code(stream, LZMA_RUN);
    transfer->from = transfer->from_end - stream->avail_in;
    transfer->to = stream->next_out;
    if (status == LZMA_OK || status == LZMA_BUF_ERROR)
        return STEP_UNFINISHED;
    if (status == LZMA_MEM_ERROR || status == LZMA_MEMLIMIT_ERROR)
        return STEP_TOO_LARGE;
    return status == LZMA_STREAM_END ? STEP_FINISHED : STEP_CORRUPT;
}

static void stop_lzma(void *state)
{
    lzma.lzma_end(state);
    free(state);
}

static struct shared_library lzma_library = {"liblzma.so.5", .imports = lzma_imports};
static const struct codec lzma_codec = {&lzma_library, start_lzma, step_lzma, stop_lzma};
#endif

/* ---- bzip2 ---- */

#if __has_include(<bzlib.h>)
#define HAS_BZ2
#include <bzlib.h>

static struct {
    POINTER_TO(BZ2_bzDecompressInit);
    POINTER_TO(BZ2_bzDecompress);
    POINTER_TO(BZ2_bzDecompressEnd);
} bz2;

static const struct import bz2_imports[] = {IMPORT(bz2, BZ2_bzDecompressInit),
                                            IMPORT(bz2, BZ2_bzDecompress),
                                            IMPORT(bz2, BZ2_bzDecompressEnd),
                                            {0}};

static void *start_bz2(void)
{
    bz_stream *stream = zeroed(1, sizeof *stream);
    return must_have(bz2.BZ2_bzDecompressInit(stream, 0, 0) == BZ_OK ? stream : NULL);
}

static enum step step_bz2(void *state, struct transfer *transfer)
{
    bz_stream *stream = state;
    stream->next_in = (char *)transfer->from;
    stream->avail_in = unread(transfer);
    stream->next_out = (char *)transfer->to;
    stream->avail_out = room(transfer);
    int status = bz2.BZ2_bzDecompress(stream);
    transfer->from = (uint8_t *)stream->next_in;
    transfer->to = (uint8_t *)stream->next_out;
    if (status == BZ_OK)
        return STEP_UNFINISHED;
    if (status == BZ_MEM_ERROR)
        return STEP_TOO_LARGE;
    return status == BZ_STREAM_END ? STEP_FINISHED : STEP_CORRUPT;
}

static void stop_bz2(void *state)
{
    bz2.BZ2_bzDecompressEnd(state);
    free(state);
}

static struct shared_library bz2_library = {"libbz2.so.1", .imports = bz2_imports};
static const struct codec bz2_codec = {&bz2_library, start_bz2, step_bz2, stop_bz2};
#endif

/* ---- The formats ---- */

static const struct codec *const gzip_codecs[] = {
#ifdef HAS_ISAL
    &isal_codec,
#endif
#ifdef HAS_ZLIB
    &zlib_codec,
#endif
    NULL};

static const struct codec *const zstd_codecs[] = {
#ifdef HAS_ZSTD
    &zstd_codec,
#endif
    NULL};

static const struct codec *const xz_codecs[] = {
#ifdef HAS_LZMA
    &lzma_codec,
#endif
    NULL};

static const struct codec *const bzip2_codecs[] = {
#ifdef HAS_BZ2
    &bz2_codec,
#endif
    NULL};

static const struct compression gzip_format = {"gzip", "zlib", gzip_codecs};
static const struct compression zstd_format = {"zstd", "libzstd", zstd_codecs};
static const struct compression xz_format = {"xz", "liblzma", xz_codecs};
static const struct compression bzip2_format = {"bzip2", "libbz2", bzip2_codecs};

/* Each byte of a member's start lies between those of `least` and `most`. */
static const struct signature {
    const struct compression *compression;
    size_t length;
    const char *least;
    const char *most;
} signatures[] = {
    {&gzip_format, 3, "\x1F\x8B\x08", "\x1F\x8B\x08"},
    {&zstd_format, 4, "\x28\xB5\x2F\xFD", "\x28\xB5\x2F\xFD"},
    {&zstd_format, 4, "\x50\x2A\x4D\x18", "\x5F\x2A\x4D\x18"}, /* a frame to skip, as pzstd's */
    {&xz_format, 6, "\3757zXZ\0", "\3757zXZ\0"},
    {&bzip2_format, 10, "BZh11AY&SY", "BZh91AY&SY"},
    {&bzip2_format, 10, "BZh1\x17\x72\x45\x38\x50\x90", "BZh9\x17\x72\x45\x38\x50\x90"}, /* empty */
};

const struct compression *compression_of(const void *start, size_t length, bool *needs_more)
{
    const uint8_t *bytes = start;
    *needs_more = false;
    for (size_t i = 0; i < sizeof signatures / sizeof *signatures; i++) {
        const struct signature *signature = &signatures[i];
        size_t same = 0;
        while (same < length && same < signature->length &&
               bytes[same] >= (uint8_t)signature->least[same] &&
               bytes[same] <= (uint8_t)signature->most[same])
            same++;
        if (same == signature->length)
            return signature->compression;
        *needs_more |= same == length;
    }
    return NULL;
}

const struct codec *load_codec(const struct compression *compression)
{
    const struct codec *const *codec = compression->codecs;
    while (*codec && !load_library((*codec)->library))
        codec++;
    return *codec;
}
