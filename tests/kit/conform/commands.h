/* The commands of arex-conform. Each takes its own name as argv[0], and returns the exit status. */
#ifndef CONFORM_COMMANDS_H
#define CONFORM_COMMANDS_H

int run_command(int argc, char **argv);
int cross_command(int argc, char **argv);
int certify_command(int argc, char **argv);
int suite_command(int argc, char **argv);
int generate_command(int argc, char **argv);
int answer_command(int argc, char **argv);

#endif
