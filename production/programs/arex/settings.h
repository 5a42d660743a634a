/* Reads the grep's command line. */
#ifndef AREX_GREP_SETTINGS_H
#define AREX_GREP_SETTINGS_H

#include "common/grep_settings.h"

/* Reads the cost tables too. Exits after --help, --version or a mistake. */
void read_settings(struct settings *settings, char **argv);
void settings_free(struct settings *settings);

#endif
