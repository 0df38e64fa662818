/* Prints a mismatch and the command that repeats it. */
#include "host/mismatch_report.h"

#include "parts/fdc_parts.h"
#include "util/report.h"
#include "util/text.h"

#include <fcntl.h>
#include <inttypes.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

static void put_quoted(const char *word)
{
    static const char PLAIN[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_=+./";

    if (word[strspn(word, PLAIN)] == '\0') {
        fprintf(stderr, " %s", word);
        return;
    }
    fputs(" '", stderr);
    for (; *word; word++)
        *word == '\'' ? fputs("'\\''", stderr) : fputc(*word, stderr);
    fputc('\'', stderr);
}

/* Runs are deterministic, so the repeat must fail too. */
static bool repeat_quietly(const char **words)
{
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    int status = 0;

    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    const bool ran =
        posix_spawnp(&child, words[0], &actions, NULL, (char *const *)words, environ) == 0 &&
        waitpid(child, &status, 0) == child;
    posix_spawn_file_actions_destroy(&actions);
    return ran && WIFEXITED(status) && WEXITSTATUS(status) == EXIT_FAILED;
}

static void name_waveform(char *path, size_t size, const options_t *options,
                          const engine_setup_t *setup, const char *subject)
{
    const char *name = subject ? subject : options->command;

    if (strrchr(name, '/'))
        name = strrchr(name, '/') + 1;
    snprintf(path, size, "%s/mismatch-%.*s-%s-seed%" PRIu32 ".vcd", options->mismatch_folder,
             (int)strcspn(name, "."), name, setup->part->name, setup->seed);
}

void mismatch_report(const options_t *options, const engine_setup_t *setup, const char *subject)
{
    const mismatch_t *mismatch = &setup->mismatch;
    const double ps = timebase_ps(&setup->timebase, mismatch->tick);
    const double before = MISMATCH_TICKS_BEFORE * setup->timebase.ps_per_tick;
    const int digits = strcmp(mismatch->pin, "d_out") == 0 ? 2 : 1;
    const bool traced = engine_traces(setup, mismatch->tick);
    char when[TIME_TEXT];
    char seed[16];
    char from[TIME_TEXT];
    char to[TIME_TEXT];
    char waveform[4096];

    say("%s: mismatch: part %s, seed %" PRIu32 ", tick %" PRIu64
        " (%s), pin %s%s: model %0*X, RTL %0*X",
        subject ? subject : options->command, setup->part->name, setup->seed, mismatch->tick,
        time_text(ps, when), mismatch->pin, mismatch->circumstance, digits, mismatch->model, digits,
        mismatch->rtl);
    if (!options->mismatch_folder)
        return;

    name_waveform(waveform, sizeof waveform, options, setup, subject);
    snprintf(seed, sizeof seed, "%" PRIu32, setup->seed);
    snprintf(from, sizeof from, "%.0fns", (ps > before ? ps - before : 0) / 1e3);
    snprintf(to, sizeof to, "%.0fns",
             (ps + MISMATCH_TICKS_AFTER * setup->timebase.ps_per_tick) / 1e3);

    const char *fixed[] = {options->program,
                           options->command,
                           subject,
                           "--part",
                           setup->part->name,
                           "--seed",
                           seed,
                           "--vcd",
                           waveform,
                           "--from",
                           from,
                           "--to",
                           to};
    const size_t fixed_count = sizeof fixed / sizeof fixed[0];
    size_t count = 0;

    while (options->repeatable[count])
        count++;
    const char **words = allocate((fixed_count + count + 1) * sizeof *words);
    count = 0;
    for (size_t i = 0; i < fixed_count; i++)
        if (fixed[i])
            words[count++] = fixed[i];
    for (const char **word = options->repeatable; *word; word++)
        words[count++] = *word;

    if (traced || repeat_quietly(words))
        say("  waveform: %s", traced ? setup->trace.path : waveform);
    else
        say("  no waveform: the command below could not write it");
    fputs("  repeat:", stderr);
    for (size_t i = 0; i < count; i++)
        put_quoted(words[i]);
    fputc('\n', stderr);
    free((void *)words);
}
