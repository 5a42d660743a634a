#include "help.h"

#include "common/message.h"
#include "output.h"

#include <arex.h>

#include <stdio.h>
#include <stdlib.h>

#define USAGE "Usage: arex-tool COMMAND [OPTION]... PATTERN [PATTERN | WORD]\n"

static const char help[] =
    "Examples:\n"
    "  arex-tool equiv '(a|b)*' '(a*b*)*'         do they match the same texts?\n"
    "  arex-tool expand -E 1 colour               a plain ERE, for any engine\n"
    "  arex-tool dfa --minimal --dot 'ab*|ba*'    an automaton for Graphviz\n"
    "\n" USAGE "Treat a pattern as a language: the set of whole texts that it matches.\n"
    "\n"
    "Commands:\n"
    "  derive PATTERN WORD  the derivative, then each partial derivative, one a line\n"
    "  nfa PATTERN          Antimirov's automaton of the partial derivatives\n"
    "  dfa PATTERN          the automaton of the derivatives, or the --minimal one\n"
    "  equiv A B            whether A and B match the same texts\n"
    "  subset A B           whether B matches every text that A matches\n"
    "  empty A              whether A matches no text\n"
    "  simplify PATTERN     the shortest equal pattern found, for the same options\n"
    "  expand PATTERN       an equal pattern with no limit, operator or assertion\n"
    "Language:\n"
    "  -E, --max-errors=K   allow edits that cost at most K (default 0)\n"
    "  -I, -D, -S, -T PRICE price of an extra, a missing or a wrong symbol (1),\n"
    "                       and of a swap (none, which forbids it)\n"
    "  --costs=FILE         take the edits and prices from a JSON cost table\n"
    "  --table=NAME=FILE    load a cost table for limits such as {@NAME<=2}\n"
    "  --alphabet=SYMBOLS   only texts of these symbols (default: all, newline too)\n"
    "  -i  ignore case      -k  patterns are literal strings\n"
    "  --infix, --bytes, --newline   the flags of the pattern syntax\n"
    "  -f FILE              in place of an operand: read it from FILE\n"
    "Output:\n"
    "  --format=FORMAT      equations (default), dot, json, or c for a C matcher\n"
    "  --dot, --json        the same; every command has --json\n"
    "  -c, --count          only the number of states, without the dead one\n"
    "  --no-labels          leave out the pattern of each state\n"
    "  --name=NAME          the function of a C matcher (default: matches)\n"
    "Budgets:\n"
    "  --state-limit=NUM    refuse larger automata (default 2000000)\n"
    "  --memory-limit=SIZE  refuse to use more (default 1G)\n"
    "\n"
    "equiv, subset and empty exit with 0 for yes, or print a shortest counterexample\n"
    "and exit with 1. An error is 2. `man arex-tool` has more.\n";

void exit_with_help(void)
{
    fputs(help, stdout);
    finish_output();
    exit(EXIT_SUCCESS);
}

void exit_with_version(void)
{
    printf("%s %s\n", program_name, arex_version());
    finish_output();
    exit(EXIT_SUCCESS);
}

void exit_with_usage(void)
{
    fputs(USAGE "Try 'arex-tool --help' for the commands and examples.\n", stderr);
    exit(EXIT_TROUBLE);
}
