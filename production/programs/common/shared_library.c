/* A library stays loaded until the program ends. */
#include "common/shared_library.h"

#include <dlfcn.h>
#include <string.h>

bool load_library(struct shared_library *library)
{
    if (library->is_tried)
        return library->is_loaded;
    library->is_tried = true;
    void *handle = dlopen(library->file, RTLD_LAZY);
    if (!handle)
        return false;
    for (const struct import *import = library->imports; import->name; import++) {
        void *address = dlsym(handle, import->name);
        if (!address)
            return false;
        memcpy(import->pointer, &address, sizeof address);
    }
    return library->is_loaded = true;
}
