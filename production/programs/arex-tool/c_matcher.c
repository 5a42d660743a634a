/*
 * An automaton as a C99 program that needs only the standard library.
 *
 * Its tables have a class more, for the symbols outside the alphabet, and a state more, the dead
 * one. So they are never empty, and its loop has no special case. In the templates, each @ stands
 * for the function's name, which keeps several matchers apart in one program.
 */
#include "formats.h"
#include "output.h"

#include <inttypes.h>
#include <stdlib.h>

static const char preamble[] =
    "/*\n"
    " * A matcher written by arex-tool. @() says whether a whole text is in the language.\n"
    " * As a program it prints the arguments, or else the lines of its input, that are, and exits\n"
    " * with 0 if any was. Compile with -DNO_MAIN for the function alone.\n"
    " */\n"
    "#if !defined NO_MAIN && !defined _POSIX_C_SOURCE\n"
    "#define _POSIX_C_SOURCE 1 /* so that the headers declare as few names as they can */\n"
    "#endif\n"
    "#include <stddef.h>\n"
    "#include <stdint.h>\n"
    "\n"
    "int @(const char *text, size_t length);\n"
    "\n"
    "const char @_pattern[] = ";

static const char byte_reader[] =
    "static uint32_t @_symbol(const unsigned char **at, const unsigned char *end)\n"
    "{\n"
    "    (void)end;\n"
    "    return *(*at)++;\n"
    "}\n\n";

static const char utf8_reader[] =
    "/* A code point, or 0x110000 + B - 0x80 for a byte B that is not valid UTF-8. */\n"
    "static uint32_t @_symbol(const unsigned char **at, const unsigned char *end)\n"
    "{\n"
    "    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};\n"
    "    uint32_t lead = *(*at)++;\n"
    "    if (lead < 0x80)\n"
    "        return lead;\n"
    "    int more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;\n"
    "    int valid = lead >= 0xC2 && lead <= 0xF4 && end - *at >= more;\n"
    "    uint32_t value = lead & (0x3Fu >> more);\n"
    "    for (int i = 0; valid && i < more; i++) {\n"
    "        valid = ((*at)[i] & 0xC0) == 0x80;\n"
    "        value = value << 6 | ((*at)[i] & 0x3Fu);\n"
    "    }\n"
    "    if (!valid || value < least[more] || value > 0x10FFFF || value >> 11 == 0xD800 >> 11)\n"
    "        return 0x110000 + lead - 0x80;\n"
    "    *at += more;\n"
    "    return value;\n"
    "}\n\n";

static const char classifier[] =
    "static size_t @_class(uint32_t symbol)\n"
    "{\n"
    "    size_t low = 0;\n"
    "    if (symbol < 128)\n"
    "        return @_ascii[symbol];\n"
    "    for (size_t n = sizeof @_starts / sizeof *@_starts; n > 1; n -= n / 2)\n"
    "        low += @_starts[low + n / 2] <= symbol ? n / 2 : 0;\n"
    "    return @_classes[low];\n"
    "}\n\n";

static const char dfa_function[] =
    "int @(const char *text, size_t length)\n"
    "{\n"
    "    const unsigned char *at = (const unsigned char *)text, *end = at + length;\n"
    "    size_t state = 0;\n"
    "    while (at < end && state != @_dead)\n"
    "        state = @_targets[state * @_width + @_class(@_symbol(&at, end))];\n"
    "    return @_accepts[state];\n"
    "}\n";

static const char nfa_function[] =
    "/* It takes two bytes of stack for each state. */\n"
    "int @(const char *text, size_t length)\n"
    "{\n"
    "    const unsigned char *at = (const unsigned char *)text, *end = at + length;\n"
    "    unsigned char sets[2][@_dead + 1] = {{1}, {0}};\n"
    "    int now = 0;\n"
    "    for (; at < end; now = !now) {\n"
    "        size_t cell = @_class(@_symbol(&at, end));\n"
    "        for (size_t state = 0; state <= @_dead; state++, cell += @_width) {\n"
    "            for (size_t i = @_cells[cell]; sets[now][state] && i < @_cells[cell + 1]; i++)\n"
    "                sets[!now][@_targets[i]] = 1;\n"
    "            sets[now][state] = 0;\n"
    "        }\n"
    "    }\n"
    "    for (size_t state = 0; state <= @_dead; state++)\n"
    "        if (sets[now][state] && @_accepts[state])\n"
    "            return 1;\n"
    "    return 0;\n"
    "}\n";

static const char main_function[] =
    "\n"
    "#ifndef NO_MAIN\n"
    "#include <stdio.h>\n"
    "#include <stdlib.h>\n"
    "#include <string.h>\n"
    "\n"
    "static int @_show(const char *@_text, size_t @_length)\n"
    "{\n"
    "    if (!@(@_text, @_length))\n"
    "        return 0;\n"
    "    fwrite(@_text, 1, @_length, stdout);\n"
    "    putchar('\\n');\n"
    "    return 1;\n"
    "}\n"
    "\n"
    "int main(int argc, char **argv)\n"
    "{\n"
    "    int found = 0;\n"
    "    char *line = NULL;\n"
    "    size_t length = 0, room = 0;\n"
    "    for (int i = 1; i < argc; i++)\n"
    "        found |= @_show(argv[i], strlen(argv[i]));\n"
    "    for (int byte = 0; argc <= 1 && byte != EOF;) {\n"
    "        if (length == room && !(line = (char *)realloc(line, room = 2 * room + 256))) {\n"
    "            fputs(\"out of memory\\n\", stderr);\n"
    "            return 2;\n"
    "        }\n"
    "        byte = getchar();\n"
    "        if (byte == '\\n' || (byte == EOF && length > 0)) {\n"
    "            found |= @_show(line, length);\n"
    "            length = 0;\n"
    "        } else {\n"
    "            line[length++] = (char)byte;\n"
    "        }\n"
    "    }\n"
    "    free(line);\n"
    "    return ferror(stdin) || fflush(stdout) != 0 ? 2 : !found;\n"
    "}\n"
    "#endif\n";

/* A pattern of C's keywords, and of the names in the headers that a matcher includes. */
static const char taken_names[] =
    "main|NO_MAIN|_|_[A-Z_].*|linux|unix|i386|asm|auto|break|case|char|const(expr)?|continue|"
    "default|do|double|else|enum|extern|float|for|goto|if|inline|int|long|register|restrict|"
    "return|short|(un)?signed|sizeof|static|struct|switch|typedef|typeof(_unqual)?|union|void|"
    "volatile|while|align(as|of)|bool|true|false|nullptr|static_assert|thread_local|"
    /* stddef.h and stdint.h */
    "NULL|offsetof|(size|ptrdiff|wchar|max_align|nullptr)_t|"
    "u?int((_least|_fast)?\\d+|ptr|max)_t|"
    "(U?INT((_LEAST|_FAST)?\\d+|PTR|MAX)|PTRDIFF|SIG_ATOMIC|SIZE|WCHAR|WINT)_(MIN|MAX|C|WIDTH)|"
    /* stdio.h */
    "FILE|fpos_t|BUFSIZ|EOF|(FILENAME|FOPEN|TMP)_MAX|L_tmpnam|SEEK_(CUR|END|SET)|std(in|out|err)|"
    "f(close|flush|open|reopen|read|write|[gs]etpos|seek|tell|eof|error)|remove|rename|rewind|"
    "setv?buf|v?(f|s|sn)?printf|v?[fs]?scanf|f?(get|put)[cs]|(get|put)char|ungetc|"
    "tmp(file|nam)|clearerr|perror|fdopen|fileno|L_c(termid|userid)|c(termid|userid)|"
    /* stdlib.h */
    "l?l?div(_t)?|l?l?abs|EXIT_(FAILURE|SUCCESS)|(RAND|MB_CUR)_MAX|ato(f|i|ll?)|s?rand(_r)?|"
    "strto([df]|ld|u?ll?)|(c|m|re|aligned_)alloc|free|abort|(at|quick_|at_quick_)?exit|getenv|"
    "system|bsearch|qsort|mblen|mbtowc|wctomb|mbstowcs|wcstombs|"
    /* string.h */
    "mem(cc?py|move|cmp|chr|set)|strn?(cpy|cat|cmp|dup)|"
    "str(coll|xfrm|r?chr|c?spn|pbrk|str|tok(_r)?|error|len)";

void check_function_name(const char *name, bool is_used)
{
    if (!is_word_of("[A-Za-z_][A-Za-z_0-9]*", name))
        die("--name takes a C identifier, not '%s'", name);
    if (is_used && is_word_of(taken_names, name))
        die("--name: C or its library already uses the name '%s'", name);
}

struct numbers {
    uint32_t *items;
    size_t count, capacity;
};

static void put_template(const struct subject *subject, const char *text)
{
    for (; *text; text++) {
        if (*text == '@')
            fputs(subject->request->function_name, stdout);
        else
            putchar(*text);
    }
}

/* In the narrowest type that holds them. Frees the numbers. */
static void put_table(const struct subject *subject, const char *comment, const char *name,
                      struct numbers *numbers)
{
    enum { PER_LINE = 12 };
    uint32_t most = 0;
    for (size_t i = 0; i < numbers->count; i++)
        most = numbers->items[i] > most ? numbers->items[i] : most;
    printf("/* %s */\nstatic const uint%d_t %s_%s[] = {", comment,
           most <= UINT8_MAX    ? 8
           : most <= UINT16_MAX ? 16
                                : 32,
           subject->request->function_name, name);
    for (size_t i = 0; i < numbers->count; i++)
        printf("%s%" PRIu32 ",", i % PER_LINE ? " " : "\n    ", numbers->items[i]);
    puts("\n};\n");
    free(numbers->items);
}

static void put_class_tables(const struct subject *subject, const struct class_ranges *list)
{
    enum { ASCII_COUNT = 128 };
    struct numbers starts = {0};
    struct numbers classes = {0};
    struct numbers ascii = {0};
    uint32_t next = 0;
    for (size_t i = 0; i <= list->count; i++) {
        if (i == list->count || list->items[i].range.first > next) {
            *LIST_PUSH(&starts) = next;
            *LIST_PUSH(&classes) = list->class_count;
        }
        if (i < list->count) {
            *LIST_PUSH(&starts) = list->items[i].range.first;
            *LIST_PUSH(&classes) = list->items[i].class_id;
            next = list->items[i].range.last + 1;
        }
    }
    for (size_t i = 0; i < starts.count; i++)
        while (ascii.count < ASCII_COUNT &&
               (i + 1 == starts.count || ascii.count < starts.items[i + 1]))
            *LIST_PUSH(&ascii) = classes.items[i];
    put_table(subject, "The first symbol of each range.", "starts", &starts);
    put_table(subject, "The class of each range.", "classes", &classes);
    put_table(subject, "The class of each ASCII symbol.", "ascii", &ascii);
}

static void put_state_tables(const struct subject *subject, uint32_t class_count)
{
    uint32_t dead = arex_automaton_state_count(subject->automaton);
    struct numbers accepts = {0};
    struct numbers targets = {0};
    struct numbers cells = {0};
    for (uint32_t state = 0; state <= dead; state++) {
        *LIST_PUSH(&accepts) = (uint32_t)arex_automaton_accepts(subject->automaton, state);
        for (uint32_t class_id = 0; class_id <= class_count; class_id++) {
            uint32_t first = (uint32_t)targets.count;
            for (uint32_t target, choice = 0;
                 (target = arex_automaton_next(subject->automaton, state, class_id, choice)) !=
                 AREX_NO_STATE;
                 choice++)
                *LIST_PUSH(&targets) = target;
            if (targets.count == first)
                *LIST_PUSH(&targets) = dead;
            if (!subject->is_deterministic)
                *LIST_PUSH(&cells) = first;
        }
    }
    const char *name = subject->request->function_name;
    printf("enum { %s_width = %" PRIu32 ", %s_dead = %" PRIu32 " };\n\n", name, class_count + 1,
           name, dead);
    if (!subject->is_deterministic) {
        *LIST_PUSH(&cells) = (uint32_t)targets.count;
        put_table(subject, "Where the targets of each state and class begin.", "cells", &cells);
    }
    put_table(subject, "Where each state goes by each class.", "targets", &targets);
    put_table(subject, "Whether a text may end in each state.", "accepts", &accepts);
}

void put_c_matcher(const struct subject *subject)
{
    const struct bytes *pattern = &subject->request->operands[0];
    struct class_ranges list = list_class_ranges(subject->automaton);
    put_template(subject, preamble);
    put_c_string(stdout, pattern->data, pattern->length);
    puts(";\n");
    put_class_tables(subject, &list);
    put_state_tables(subject, list.class_count);
    put_template(subject, subject->request->search.flags & AREX_BYTES ? byte_reader : utf8_reader);
    put_template(subject, classifier);
    put_template(subject, subject->is_deterministic ? dfa_function : nfa_function);
    put_template(subject, main_function);
    free(list.items);
}
