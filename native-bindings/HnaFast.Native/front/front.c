/*
 * The library that hosts link to. An engine compiled for a newer processor would abort its host, so this front holds no
 * vector code: on the first call it loads the best engine that the processor can run, and from then on it forwards.
 */
#define _GNU_SOURCE
#include "hnafast.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "processor.h"

#define SPREAD(...) __VA_ARGS__

enum { MESSAGE_CAPACITY = 1024 };

static _Thread_local char message[MESSAGE_CAPACITY];
static char folder[PATH_MAX];
static pthread_once_t loading = PTHREAD_ONCE_INIT;

/* Why no call can be made, or "". */
static char obstacle[MESSAGE_CAPACITY];

static struct {
#define FUNCTION(name, parameters, arguments, made) hnafast_status (*name)(char *, int32_t, SPREAD parameters);
#include "functions.inc"
#undef FUNCTION
} engine;

/* Runs at load time, because the path may be relative and the host may change directory before its first call. */
__attribute__((constructor)) static void find_folder(void)
{
    Dl_info self;
    if (dladdr(folder, &self) && realpath(self.dli_fname, folder)) {
        *strrchr(folder, '/') = '\0';
    }
}

/* A child inherits the engine's locks and its list of threads, but not the threads, so a call could hang or crash. */
static void refuse_in_child(void)
{
    strcpy(obstacle, "fork: this process was forked after its parent had called HnaFast. Fork before the first call, "
                     "or start a new process (in Python, use the \"spawn\" start method).");
}

static void *open_engine(void)
{
    for (int i = 0; i < LEVEL_COUNT; i++) {
        char path[PATH_MAX + 64];
        snprintf(path, sizeof path, "%s/libhnafast-%s-%s.so", folder, HNAFAST_RELEASE, level_names[i]);
        if (runs_level(i) && access(path, F_OK) == 0) {
            void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
            if (!library) {
                snprintf(obstacle, sizeof obstacle, "engine: %s.", dlerror());
            }
            return library;
        }
    }

    snprintf(obstacle, sizeof obstacle, "engine: no libhnafast-%s-*.so for this processor is in \"%.800s\".",
             HNAFAST_RELEASE, folder);
    return NULL;
}

static void find_function(void *library, const char *name, void *pointer)
{
    void *address = dlsym(library, name);
    memcpy(pointer, &address, sizeof address);
    if (!address) {
        snprintf(obstacle, sizeof obstacle, "engine: it lacks %s, so it is from another build.", name);
    }
}

/* Under a limit on address space, the engine's runtime reserves half of it, and aborts the process if it cannot. */
static int engine_fits(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur >= (rlim_t)1 << 44) {
        return 1;
    }

    /* The rest is for the collector's tables, and for the stack and the malloc arena of its thread. */
    size_t needed = limit.rlim_cur / 2 + limit.rlim_cur / 64 + (128 << 20);
    void *trial = mmap(NULL, needed, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (trial == MAP_FAILED) {
        snprintf(obstacle, sizeof obstacle,
                 "engine: it needs %zu MiB of the address space that `ulimit -v` allows, and less is free. Raise the "
                 "limit, or make the first call earlier.", needed >> 20);
        return 0;
    }

    munmap(trial, needed);
    return 1;
}

static void load(void)
{
    void *library = open_engine();
    if (!library) {
        return;
    }

#define FUNCTION(name, parameters, arguments, made) find_function(library, "hnafast_engine_" #name, &engine.name);
#include "functions.inc"
#undef FUNCTION
    if (obstacle[0] || !engine_fits()) {
        return;
    }

    /* The first call starts the engine's runtime, which makes the whole process ignore SIGPIPE. */
    struct sigaction broken_pipe;
    int32_t bits;
    sigaction(SIGPIPE, NULL, &broken_pipe);
    engine.vector_bits(obstacle, sizeof obstacle, &bits);
    sigaction(SIGPIPE, &broken_pipe, NULL);
    pthread_atfork(NULL, NULL, refuse_in_child);
}

static void clear_handle(void *handle)
{
    if (handle) {
        memset(handle, 0, sizeof(void *));
    }
}

static hnafast_status report_obstacle(void)
{
    strcpy(message, obstacle);
    return HNAFAST_ERROR_UNAVAILABLE;
}

#define FUNCTION(name, parameters, arguments, made)                                                          \
    hnafast_status hnafast_##name parameters                                                                 \
    {                                                                                                        \
        arithmetic_state host = use_default_arithmetic();                                                    \
        pthread_once(&loading, load);                                                                        \
        clear_handle(made);                                                                                  \
        hnafast_status status =                                                                              \
            obstacle[0] ? report_obstacle() : engine.name(message, MESSAGE_CAPACITY, SPREAD arguments);      \
        restore_arithmetic(host);                                                                            \
        return status;                                                                                       \
    }
#include "functions.inc"
#undef FUNCTION

const char *hnafast_message(void)
{
    return message;
}

const char *hnafast_version(void)
{
    return HNAFAST_RELEASE;
}
