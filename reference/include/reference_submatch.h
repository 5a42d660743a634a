/* The older name of arex_reference.h. */
#include "reference.h"
