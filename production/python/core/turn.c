/*
 * Running libarex without holding up the interpreter.
 *
 * Most searches take less time than it does to give up the GIL and get it back, so a turn starts
 * with it held, unless the text is long. The library calls a stop handler after every millisecond
 * or so of work. That is where a turn that proves slow lets the GIL go, watches its deadline, and
 * now and then takes the GIL for a moment so that Python can run its signal handlers.
 */
#include "core.h"

#include <time.h>

enum { LONG_TEXT_BYTES = 1 << 16 };

/* Getting the GIL from a busy thread takes 5 ms, so this costs a search a tenth at worst. */
#define SECONDS_BETWEEN_LOOKS 0.05

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void release_gil(struct turn *turn)
{
    turn->released = PyEval_SaveThread();
    turn->next_look_at_signals = seconds_now() + SECONDS_BETWEEN_LOOKS;
}

static int should_stop(void *context)
{
    struct turn *turn = context;
    double now = seconds_now();
    if (now >= turn->deadline)
        return 1;
    /* A scratch counts its work across searches, so the first call may come in a short one. */
    if (!turn->released && !turn->has_been_polled) {
        turn->has_been_polled = true;
        return 0;
    }
    if (turn->released && now < turn->next_look_at_signals)
        return 0;
    if (turn->released)
        PyEval_RestoreThread(turn->released);
    bool is_interrupted = PyErr_CheckSignals() < 0;
    release_gil(turn);
    return is_interrupted;
}

static void *borrow_scratch(struct engine *engine)
{
    arex_scratch *scratch = NULL;
    arex_set_scratch *set_scratch = NULL;
    if (engine->idle_count > 0)
        return engine->idle[--engine->idle_count];
    arex_status status = engine->set ? arex_set_scratch_new(&set_scratch, engine->set)
                                     : arex_scratch_new(&scratch, engine->pattern);
    if (status != AREX_OK)
        return core_raise(status, NULL);
    return engine->set ? (void *)set_scratch : (void *)scratch;
}

void engine_free_scratch(const struct engine *engine, void *scratch)
{
    if (engine->set)
        arex_set_scratch_free(scratch);
    else
        arex_scratch_free(scratch);
}

bool turn_begin(struct turn *turn, struct engine *engine, size_t text_length, double timeout)
{
    *turn = (struct turn){.engine = engine,
                          .scratch = borrow_scratch(engine),
                          .deadline = timeout < NO_TIMEOUT ? seconds_now() + timeout : NO_TIMEOUT};
    if (!turn->scratch)
        return false;
    if (engine->set)
        arex_set_scratch_set_stop_handler(turn->scratch, should_stop, turn);
    else
        arex_scratch_set_stop_handler(turn->scratch, should_stop, turn);
    if (text_length >= LONG_TEXT_BYTES)
        release_gil(turn);
    return true;
}

bool turn_end(struct turn *turn, arex_status status)
{
    if (turn->released)
        PyEval_RestoreThread(turn->released);
    if (status >= AREX_OK && !(turn->released && PyErr_Occurred()))
        return true;
    if (PyErr_Occurred()) /* in a signal handler */
        return false;
    if (status == AREX_ERROR_STOPPED)
        PyErr_SetString(PyExc_TimeoutError, "the search timed out");
    else if (status == AREX_ERROR_ARGUMENT)
        PyErr_SetString(PyExc_ValueError,
                        "pos or endpos splits a symbol of UTF-8, or the buffer has changed");
    else
        core_raise(status, turn->engine->set ? arex_set_scratch_error(turn->scratch)
                                             : arex_scratch_error(turn->scratch));
    return false;
}

void turn_return_scratch(struct turn *turn)
{
    struct engine *engine = turn->engine;
    if (engine->idle_count < IDLE_SCRATCHES)
        engine->idle[engine->idle_count++] = turn->scratch;
    else
        engine_free_scratch(engine, turn->scratch);
}
