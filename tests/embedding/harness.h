/* A C program whose argument names the one test to run, so that each has a cold process. It prints only on failure. */
#ifndef HARNESS_H
#define HARNESS_H

#define _GNU_SOURCE
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <hnafast.h>

#define REQUIRE(condition) require(condition, #condition, __LINE__)
#define OK(call) REQUIRE((call) == HNAFAST_OK)
#define REFUSED(call, status, words) REQUIRE((call) == (status) && strstr(hnafast_message(), words))

#define TEST(name)                                                           \
    static void name(void);                                                  \
    __attribute__((constructor)) static void register_##name(void)           \
    {                                                                        \
        tests[test_count++] = (struct test){#name, name};                    \
    }                                                                        \
    static void name(void)

static struct test {
    const char *name;
    void (*run)(void);
} tests[64];
static int test_count;

static void require(int holds, const char *condition, int line)
{
    if (!holds) {
        fprintf(stderr, "line %d: %s\nlatest message: %s\n", line, condition, hnafast_message());
        exit(EXIT_FAILURE);
    }
}

int main(int count, char **arguments)
{
    for (int i = 0; count == 2 && i < test_count; i++) {
        if (strcmp(tests[i].name, arguments[1]) == 0) {
            tests[i].run();
            return EXIT_SUCCESS;
        }
    }

    fprintf(stderr, "Name one test.\n");
    return EXIT_FAILURE;
}

#endif
