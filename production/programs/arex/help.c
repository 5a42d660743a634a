/* The help keeps to two screens, so it leaves the rarer options to the man page. */
#include "help.h"

#include "common/message.h"

#include <arex.h>

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define USAGE "Usage: arex [OPTION]... PATTERN [FILE]...\n"

static const char help[] =
    "Examples:\n"
    "  arex -2 optimize notes.txt       lines within two edits of \"optimize\"\n"
    "  arex -B -s -x recieve words      the closest lines, with their costs\n"
    "  arex -1 -ro 'colou?r' docs       each match in every file under docs\n"
    "  arex '(invoice){e<=2} [0-9]+'    edits in the word, and none in the number\n"
    "\n" USAGE "Print the lines that match a POSIX extended regular expression, within a limit.\n"
    "\n"
    "Edits:\n"
    "  -E, --max-errors=K, -0...-9  allow edits that cost at most K (default 0)\n"
    "  -I, -D, -S, -T PRICE         price of an extra, a missing or a wrong symbol\n"
    "                               (1) and of a swap (none, which forbids it)\n"
    "  --costs=FILE                 take the edits and prices from a JSON cost table\n"
    "  --table=NAME=FILE            load a cost table for limits such as {@NAME<=2}\n"
    "  -B, --best-match             select only the cheapest lines of all the input\n"
    "Pattern:\n"
    "  -e PATTERN, -f FILE          add a pattern, or one for each line of FILE\n"
    "  -i  ignore case              -k  PATTERN is a literal string\n"
    "  -w  match whole words        -x  match whole lines\n"
    "  -v  select the other lines   -m NUM  stop after NUM lines of each file\n"
    "  --infix  allow A&B and ~A    --bytes  each byte is a symbol\n"
    "Input (standard input if there is no FILE, or FILE is -):\n"
    "  -r  search directories       --include, --exclude, --exclude-dir=GLOB\n"
    "  -z  NUL ends a line          -a  print the lines of binary files too\n"
    "  -d, --delimiter=PATTERN      search the records between matches of PATTERN\n"
    "  -M, --delimiter-after        print the delimiter after a record, not before\n"
    "  --encoding=NAME              convert from NAME; a byte-order mark overrides it\n"
    "  -j, --threads=NUM            search with NUM threads (default 1; 0 is all)\n"
    "Output:\n"
    "  -c  count the lines          -l, -L  list the files with, or with no, match\n"
    "  -q  print nothing            -o  print each match, not its line\n"
    "  -n  show line numbers        -H, -h  show, or hide, file names\n"
    "  -s  show the cost            --show-position  show the span of the match\n"
    "  -A NUM, -C NUM, --before-context=NUM   show lines after, round or before\n"
    "  --color[=WHEN]               mark matches and edits: auto, always or never\n"
    "  --json                       print span, cost, groups and edits as JSON Lines\n"
    "  --line-buffered              write each line at once\n"
    "  -V, --version                print the version\n"
    "\n"
    "The exit status is 0 if a line was selected, 1 if none was, and 2 on an error.\n"
    "`man arex` has the pattern syntax and every option.\n";

__attribute__((noreturn)) static void exit_once_written(void)
{
    if (fflush(stdout) != 0 || ferror(stdout))
        die("write error: %s", strerror(errno));
    exit(EXIT_SUCCESS);
}

void exit_with_help(void)
{
    fputs(help, stdout);
    exit_once_written();
}

void exit_with_version(void)
{
    printf("arex %s\n", arex_version());
    exit_once_written();
}

void exit_with_usage(void)
{
    fputs(USAGE "Try 'arex --help' for examples and options.\n", stderr);
    exit(EXIT_TROUBLE);
}
