/* To touch a page that its file no longer has raises SIGBUS. The handler puts zeros there. */
#include "mapping.h"

#include <signal.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static size_t page_size; /* set before the handler is */

static void replace_lost_page(int signal_number, siginfo_t *fault, void *context)
{
    (void)context;
    char *page = (char *)fault->si_addr - (uintptr_t)fault->si_addr % page_size;
    if (fault->si_code != BUS_ADRERR ||
        mmap(page, page_size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) != page) {
        signal(signal_number, SIG_DFL);
        raise(signal_number);
    }
}

static void prepare(void)
{
    if (page_size > 0)
        return;
    page_size = (size_t)sysconf(_SC_PAGESIZE);
    struct sigaction action = {.sa_sigaction = replace_lost_page, .sa_flags = SA_SIGINFO};
    sigaction(SIGBUS, &action, NULL);
}

bool mapping_open(struct mapping *mapping, int fd, off_t start)
{
    struct stat status;
    if (start < 0 || fstat(fd, &status) != 0 || status.st_size <= start ||
        (uint64_t)(status.st_size - start) > SIZE_MAX / 2)
        return false;
    prepare();
    size_t length = (size_t)(status.st_size - start);
    size_t into_page = (size_t)(start % (off_t)page_size);
    void *pages =
        mmap(NULL, into_page + length, PROT_READ, MAP_PRIVATE, fd, start - (off_t)into_page);
    if (pages == MAP_FAILED) /* NOLINT(performance-no-int-to-ptr): the system's definition */
        return false;
    char *data = (char *)pages + into_page;
    *mapping = (struct mapping){data, length, into_page, data[length - 1]};
    return true;
}

void mapping_close(struct mapping *mapping)
{
    if (mapping->data)
        munmap(mapping->data - mapping->into_page, mapping->into_page + mapping->length);
    *mapping = (struct mapping){0};
}

bool mapping_has_shrunk(const struct mapping *mapping)
{
    return mapping->data && mapping->data[mapping->length - 1] != mapping->last_byte;
}
