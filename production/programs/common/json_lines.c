/*
 * Objects go straight to the output. Building each as a tree in Jansson takes several times as
 * long as finding and aligning its match.
 */
#include "common/json_lines.h"

#include "common/utf8.h"

static bool needs_escape(unsigned char byte)
{
    return byte < ' ' || byte == '"' || byte == '\\';
}

static void put_escape(struct output *output, unsigned char byte)
{
    static const char short_forms[] = {['"'] = '"',  ['\\'] = '\\', ['\b'] = 'b', ['\f'] = 'f',
                                       ['\n'] = 'n', ['\r'] = 'r',  ['\t'] = 't'};
    output_char(output, '\\');
    if (short_forms[byte]) {
        output_char(output, short_forms[byte]);
    } else {
        output_string(output, byte < 0x10 ? "u000" : "u001");
        output_char(output, "0123456789ABCDEF"[byte % 16]);
    }
}

bool put_string(struct output *output, const char *text, size_t length)
{
    bool is_valid = true;
    size_t written = 0;
    output_char(output, '"');
    for (size_t at = 0; at < length;) {
        unsigned char byte = (unsigned char)text[at];
        struct utf8_symbol symbol = {byte, 1};
        if (byte >= 0x80)
            symbol = utf8_first(text + at, length - at);
        if (needs_escape(byte) || symbol.code_point == UTF8_INVALID) {
            output_bytes(output, text + written, at - written);
            written = at + 1;
            is_valid &= byte < 0x80;
            if (byte < 0x80)
                put_escape(output, byte);
            else
                output_string(output, UTF8_REPLACEMENT);
        }
        at += symbol.length;
    }
    if (written < length)
        output_bytes(output, text + written, length - written);
    output_char(output, '"');
    return is_valid;
}

static void put_hex_twin(struct output *output, const char *key, const char *text, size_t length)
{
    static const char digits[] = "0123456789abcdef";
    output_string(output, ",\"");
    output_string(output, key);
    output_string(output, "_hex\":\"");
    for (size_t i = 0; i < length; i++) {
        output_char(output, digits[(unsigned char)text[i] / 16]);
        output_char(output, digits[(unsigned char)text[i] % 16]);
    }
    output_char(output, '"');
}

void put_text(struct output *output, const char *key, const char *text, size_t length)
{
    put_key(output, key);
    if (!put_string(output, text, length))
        put_hex_twin(output, key, text, length);
}

void open_object(struct output *output, const char *type, const char *file, size_t file_length)
{
    output_string(output, "{\"type\":\"");
    output_string(output, type);
    output_char(output, '"');
    put_text(output, "file", file, file_length);
}
