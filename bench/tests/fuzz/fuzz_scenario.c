/* The scenario parser. It refuses a file by exiting, which here becomes a jump; what the process
 * would have left to the system is then freed. */
#include "fuzz.h"
#include "scenario/scenario.h"
#include "util/report.h"

#include <iconv.h>
#include <sanitizer/allocator_interface.h>
#include <setjmp.h>
#include <unistd.h>

enum { MOST_BLOCKS = 64 };

static jmp_buf refused;
static _Thread_local bool parsing;
static void *blocks[MOST_BLOCKS];

static void replace_block(const volatile void *old, const volatile void *new)
{
    for (size_t i = 0; parsing && i < MOST_BLOCKS; i++) {
        if (blocks[i] == old) {
            blocks[i] = (void *)new;
            return;
        }
    }
}

static void note_malloc(const volatile void *block, size_t size)
{
    (void)size;
    replace_block(NULL, block);
}

static void note_free(const volatile void *block)
{
    replace_block(block, NULL);
}

/* The linker's --wrap chooses these names. NOLINTBEGIN(bugprone-reserved-identifier) */
_Noreturn void __real_exit(int status);
_Noreturn void __wrap_exit(int status)
{
    if (!parsing)
        __real_exit(status);
    require(status == EXIT_UNUSABLE);
    longjmp(refused, 1);
}
/* NOLINTEND(bugprone-reserved-identifier) */

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static FILE *file;
    static char path[32];
    static scenario_t scenario;
    static iconv_t converter;

    if (!file) {
        require((file = tmpfile()) != NULL);
        snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
        /* libc keeps what it loads for its first converter, which must not be freed below. */
        converter = iconv_open("UTF-8", "UTF-16");
        require((intptr_t)converter != -1);
        __sanitizer_install_malloc_and_free_hooks(note_malloc, note_free);
    }
    require(ftruncate(fileno(file), 0) == 0 &&
            pwrite(fileno(file), data, size, 0) == (ssize_t)size);

    parsing = true;
    if (setjmp(refused) == 0) {
        scenario_load(&scenario, path, &(options_t){0});
        scenario_free(&scenario);
        for (size_t i = 0; i < MOST_BLOCKS; i++)
            require(!blocks[i]); /* a leak */
    }
    for (size_t i = 0; i < MOST_BLOCKS; i++)
        free(blocks[i]);
    parsing = false;
    return 0;
}
