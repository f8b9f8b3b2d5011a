/* What a C host can rely on. test_c_library.py runs each TEST. The known values are from references/strip-k128.json. */
#include "harness.h"

#include <dlfcn.h>
#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define INCIDENCE (-M_PI / 4)
#define CROSS_SECTION 1.414251256088682
#define BAD_ARGUMENT(call, words) REFUSED(call, HNAFAST_ERROR_ARGUMENT, words)
#define BAD_HANDLE(call, words) REFUSED(call, HNAFAST_ERROR_HANDLE, words)

enum { THREADS = 16 };
static const double unit[] = {0, 1};

static hnafast_screen *strip(void)
{
    hnafast_screen *screen;
    OK(hnafast_screen_create(HNAFAST_SOFT_SCREEN, 1, unit, &screen));
    return screen;
}

static hnafast_options defaults(void)
{
    hnafast_options options;
    OK(hnafast_options_init(&options, HNAFAST_OPTIONS_VERSION));
    return options;
}

static hnafast_options collocation(hnafast_lapack lapack)
{
    hnafast_options options = defaults();
    options.method = HNAFAST_COLLOCATION;
    options.degree = 4;
    options.lapack = lapack;
    return options;
}

static hnafast_solution *solve_strip(const hnafast_options *options)
{
    hnafast_screen *screen = strip();
    hnafast_solution *solution;
    OK(hnafast_solve(screen, 128, INCIDENCE, options, &solution));
    OK(hnafast_screen_free(screen));
    return solution;
}

static void check_and_free(hnafast_solution *solution, double tolerance)
{
    const double angle = 33 * M_PI / 180, on = 0.31, x = 0.5, y = 0.3;
    double cross_section;
    double complex far, density, field;
    OK(hnafast_cross_section(solution, &cross_section));
    OK(hnafast_far_field(solution, 1, &angle, &far));
    OK(hnafast_density(solution, 1, &on, &density));
    OK(hnafast_total_field(solution, 1, &x, &y, &field));
    OK(hnafast_solution_free(solution));
    REQUIRE(fabs(cross_section - CROSS_SECTION) < tolerance * CROSS_SECTION);
    REQUIRE(cabs(far - (12.70892352759477 - 10.10788855390044 * I)) < tolerance * (1 + cabs(far)));
    REQUIRE(cabs(density - (37.72126036216558 + 177.3924692408097 * I)) < tolerance * (128 + cabs(density)));
    REQUIRE(cabs(field - (1.854053015024618 - 0.5528755723578358 * I)) < tolerance);
}

static void check_sweep(void)
{
    enum { COUNT = 200 };
    const double incidence = INCIDENCE;
    double k[COUNT], swept[COUNT];
    for (int i = 0; i < COUNT; i++) {
        k[i] = i % 2 ? 128 : 1 + i;
    }

    hnafast_screen *screen = strip();
    OK(hnafast_sweep(screen, COUNT, k, 1, &incidence, 0, NULL, NULL, swept, NULL, NULL, NULL));
    OK(hnafast_screen_free(screen));
    for (int i = 1; i < COUNT; i += 2) {
        REQUIRE(fabs(swept[i] - CROSS_SECTION) < 1e-8);
    }
}

static void check_everything(void)
{
    hnafast_options published = collocation(HNAFAST_LAPACK_MANAGED);
    check_and_free(solve_strip(NULL), 1e-8);
    check_and_free(solve_strip(&published), 1e-2);
    check_sweep();
}

static pthread_barrier_t together;

static void run_together(void *(*work)(void *), size_t stack)
{
    pthread_t threads[THREADS];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack);
    pthread_barrier_init(&together, NULL, THREADS);
    for (intptr_t i = 0; i < THREADS; i++) {
        REQUIRE(pthread_create(&threads[i], &attributes, work, (void *)i) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
    }
}

TEST(every_result_is_right_at_the_expected_vector_width)
{
    const char *expected = getenv("EXPECTED_BITS");
    int32_t bits;
    OK(hnafast_vector_bits(&bits));
    int native = __builtin_cpu_supports("avx512vl") ? 512 : __builtin_cpu_supports("avx2") ? 256 : 128;
    REQUIRE(bits == (expected ? atoi(expected) : native));
    check_everything();
}

static void *make_first_calls(void *index)
{
    pthread_barrier_wait(&together);
    if ((intptr_t)index % 4 == 0) {
        hnafast_options published = collocation(HNAFAST_LAPACK_AUTO);
        check_and_free(solve_strip(&published), 1e-2);
    }
    check_and_free(solve_strip(NULL), 1e-8);
    check_sweep();
    return NULL;
}

TEST(sixteen_threads_make_their_first_calls_at_once)
{
    run_together(make_first_calls, 1 << 20);
}

static void *check_everything_in_thread(void *unused)
{
    check_everything();
    return unused;
}

TEST(threads_with_small_stacks_can_call)
{
    run_together(check_everything_in_thread, 128 << 10);
}

static long peak_kibibytes_after(int cycles)
{
    for (int i = 0; i < cycles; i++) {
        double cross_section;
        hnafast_solution *solution = solve_strip(NULL);
        OK(hnafast_cross_section(solution, &cross_section));
        OK(hnafast_solution_free(solution));
        REQUIRE(fabs(cross_section - CROSS_SECTION) < 1e-8);
    }

    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

/* The bound is five bytes a cycle, so leaking even the smallest object would break it. */
TEST(a_million_cycles_leave_memory_flat)
{
    long warm = peak_kibibytes_after(200000);
    REQUIRE(peak_kibibytes_after(800000) - warm < 4096);
}

TEST(bad_handles_give_a_status)
{
    hnafast_screen *screen = strip();
    hnafast_solution *solution = solve_strip(NULL), *made = solution;
    hnafast_plan *plan;
    double value;
    OK(hnafast_plan_create(screen, 128, NULL, &plan));

    BAD_HANDLE(hnafast_solve(NULL, 128, INCIDENCE, NULL, &made), "screen: the handle is NULL");
    REQUIRE(made == NULL);
    BAD_HANDLE(hnafast_solution_free(NULL), "is NULL");
    BAD_HANDLE(hnafast_cross_section((hnafast_solution *)plan, &value), "solution: the handle is that of a plan");
    BAD_HANDLE(hnafast_screen_free((hnafast_screen *)solution), "is that of a solution");
    BAD_HANDLE(hnafast_cross_section((hnafast_solution *)&value, &value), "not from this library");
    for (intptr_t forged = 1; forged < 100; forged++) {
        BAD_HANDLE(hnafast_solution_free((hnafast_solution *)forged), "not from this library");
        BAD_HANDLE(hnafast_solution_free((hnafast_solution *)((intptr_t)solution + forged)), "not from this library");
    }

    OK(hnafast_screen_free(screen));
    OK(hnafast_plan_free(plan));
    check_and_free(solution, 1e-8);
    hnafast_solution *successor = solve_strip(NULL);
    BAD_HANDLE(hnafast_screen_free(screen), "has been freed");
    BAD_HANDLE(hnafast_plan_free(plan), "has been freed");
    BAD_HANDLE(hnafast_solution_free(solution), "has been freed");
    BAD_HANDLE(hnafast_cross_section(solution, &value), "has been freed");
    BAD_HANDLE(hnafast_plan_solve(plan, INCIDENCE, &made), "has been freed");
    check_and_free(successor, 1e-8);
}

TEST(null_pointers_give_a_status)
{
    hnafast_screen *screen = strip(), *made;
    hnafast_options published = collocation(HNAFAST_LAPACK_MANAGED);
    hnafast_solution *solution = solve_strip(&published), *many[1];
    hnafast_plan *plan;
    const double half = 0.5;
    double real;
    double complex values[3];
    int32_t whole;
    OK(hnafast_plan_create(screen, 128, NULL, &plan));

    BAD_ARGUMENT(hnafast_vector_bits(NULL), "bits: must not be NULL");
    BAD_ARGUMENT(hnafast_options_init(NULL, HNAFAST_OPTIONS_VERSION), "options:");
    BAD_ARGUMENT(hnafast_screen_create(HNAFAST_SOFT_SCREEN, 1, NULL, &made), "ends:");
    BAD_ARGUMENT(hnafast_screen_create(HNAFAST_SOFT_SCREEN, 1, unit, NULL), "screen:");
    BAD_ARGUMENT(hnafast_screen_cantor(HNAFAST_SOFT_SCREEN, 1, 0.3, NULL), "screen:");
    BAD_ARGUMENT(hnafast_screen_grating(HNAFAST_SOFT_SCREEN, 1, 1, 0.3, NULL), "screen:");
    BAD_ARGUMENT(hnafast_screen_random(HNAFAST_SOFT_SCREEN, 1, 1, 1, 2, NULL), "screen:");
    BAD_ARGUMENT(hnafast_screen_count(screen, NULL), "count:");
    BAD_ARGUMENT(hnafast_screen_ends(screen, 1, NULL), "ends:");
    BAD_ARGUMENT(hnafast_solve(screen, 128, INCIDENCE, NULL, NULL), "solution:");
    BAD_ARGUMENT(hnafast_plan_create(screen, 128, NULL, NULL), "plan:");
    BAD_ARGUMENT(hnafast_plan_solve(plan, INCIDENCE, NULL), "solution:");
    BAD_ARGUMENT(hnafast_plan_solve_many(plan, 1, NULL, many), "incidences:");
    BAD_ARGUMENT(hnafast_plan_solve_many(plan, 1, &half, NULL), "solutions:");
    BAD_ARGUMENT(hnafast_sweep(screen, 1, NULL, 1, &half, 0, NULL, NULL, &real, NULL, NULL, NULL), "wavenumbers:");
    BAD_ARGUMENT(hnafast_sweep(screen, 1, &half, 1, NULL, 0, NULL, NULL, &real, NULL, NULL, NULL), "incidences:");
    BAD_ARGUMENT(hnafast_sweep(screen, 1, &half, 1, &half, 1, NULL, NULL, NULL, NULL, values, NULL), "angles:");
    BAD_ARGUMENT(hnafast_cross_section(solution, NULL), "cross_section:");
    BAD_ARGUMENT(hnafast_transmission(solution, NULL), "transmission: must not be NULL");
    BAD_ARGUMENT(hnafast_far_field(solution, 1, NULL, values), "angles:");
    BAD_ARGUMENT(hnafast_far_field(solution, 1, &half, NULL), "values:");
    BAD_ARGUMENT(hnafast_density(solution, 1, NULL, values), "x:");
    BAD_ARGUMENT(hnafast_density(solution, 1, &half, NULL), "values:");
    BAD_ARGUMENT(hnafast_amplitudes(solution, 1, &half, NULL), "parts:");
    BAD_ARGUMENT(hnafast_total_field(solution, 1, &half, NULL, values), "y:");
    BAD_ARGUMENT(hnafast_scattered_field(solution, 1, &half, &half, NULL), "values:");
    BAD_ARGUMENT(hnafast_unknowns(solution, NULL), "unknowns:");
    BAD_ARGUMENT(hnafast_rounding_floor(solution, NULL), "rounding_floor:");
    BAD_ARGUMENT(hnafast_collocation_report(solution, &whole, NULL, &real, 0, NULL), "rank:");
    BAD_ARGUMENT(hnafast_collocation_report(solution, &whole, &whole, &real, 8, NULL), "lapack:");
    BAD_ARGUMENT(hnafast_verify(solution, 0, NULL, 1, NULL, 0, NULL, NULL, &real), "density_x:");
    BAD_ARGUMENT(hnafast_verify(solution, 0, NULL, 0, NULL, 0, NULL, NULL, NULL), "difference:");

    OK(hnafast_far_field(solution, 0, NULL, NULL));
    OK(hnafast_total_field(solution, 0, NULL, NULL, NULL));
    OK(hnafast_plan_solve_many(plan, 0, NULL, NULL));
    OK(hnafast_sweep(screen, 0, NULL, 1, &half, 0, NULL, NULL, NULL, NULL, NULL, NULL));
    OK(hnafast_sweep(screen, 1, &half, 0, NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL));
}

TEST(counts_that_are_negative_or_huge_give_a_status)
{
    hnafast_screen *screen = strip(), *made;
    hnafast_solution *solution = solve_strip(NULL), *many[1];
    hnafast_plan *plan;
    double x[2] = {0.5, 0.5};
    double complex z[3];
    OK(hnafast_plan_create(screen, 128, NULL, &plan));

    const int64_t counts[] = {-1, INT64_MIN, ((int64_t)1 << 32) + 1, INT64_MAX};
    for (int i = 0; i < 4; i++) {
        int64_t n = counts[i];
        BAD_ARGUMENT(hnafast_screen_create(HNAFAST_SOFT_SCREEN, n, unit, &made), "count:");
        BAD_ARGUMENT(hnafast_screen_grating(HNAFAST_SOFT_SCREEN, n, 1, 0.5, &made), "count:");
        BAD_ARGUMENT(hnafast_screen_random(HNAFAST_SOFT_SCREEN, n, 1, 1, 2, &made), "count:");
        BAD_ARGUMENT(hnafast_screen_ends(screen, n, x), "count:");
        BAD_ARGUMENT(hnafast_plan_solve_many(plan, n, x, many), "count:");
        BAD_ARGUMENT(hnafast_far_field(solution, n, x, z), "count:");
        BAD_ARGUMENT(hnafast_density(solution, n, x, z), "count:");
        BAD_ARGUMENT(hnafast_amplitudes(solution, n, x, z), "count:");
        BAD_ARGUMENT(hnafast_total_field(solution, n, x, x, z), "count:");
        BAD_ARGUMENT(hnafast_scattered_field(solution, n, x, x, z), "count:");
        BAD_ARGUMENT(hnafast_verify(solution, 0, NULL, 0, NULL, n, x, x, x), "field_count:");
        BAD_ARGUMENT(hnafast_sweep(screen, n, x, 1, x, 0, NULL, NULL, x, NULL, NULL, NULL), "wavenumber_count:");
        BAD_ARGUMENT(hnafast_sweep(screen, 1, x, n, x, 0, NULL, NULL, x, NULL, NULL, NULL), "incidence_count:");
        BAD_ARGUMENT(hnafast_sweep(screen, 1, x, 1, x, n, x, NULL, x, NULL, NULL, NULL), "angle_count:");
    }
}

TEST(values_out_of_range_give_a_status)
{
    hnafast_screen *screen = strip(), *made;
    hnafast_solution *solution = solve_strip(NULL), *many[2] = {solution, solution};
    hnafast_plan *plan;
    const double with_nan[] = {0.5, NAN};
    double real;
    double complex z[2];
    int32_t whole;
    OK(hnafast_plan_create(screen, 128, NULL, &plan));

    BAD_ARGUMENT(hnafast_plan_solve_many(plan, 2, with_nan, many), "incidence:");
    REQUIRE(many[0] == NULL && many[1] == NULL);
    BAD_ARGUMENT(hnafast_screen_create(HNAFAST_SOFT_SCREEN, 1, with_nan, &made), "segments:");
    BAD_ARGUMENT(hnafast_screen_create(HNAFAST_SOFT_SCREEN, 0, NULL, &made), "segments:");
    BAD_ARGUMENT(hnafast_screen_create((hnafast_kind)4, 1, unit, &made), "kind:");
    BAD_ARGUMENT(hnafast_screen_cantor(HNAFAST_SOFT_SCREEN, 99, 0.3, &made), "cantor:");
    BAD_ARGUMENT(hnafast_solve(screen, NAN, INCIDENCE, NULL, many), "wavenumber:");
    BAD_ARGUMENT(hnafast_solve(screen, 128, INFINITY, NULL, many), "incidence:");
    BAD_ARGUMENT(hnafast_far_field(solution, 2, with_nan, z), "finite");
    BAD_ARGUMENT(hnafast_density(solution, 2, with_nan, z), "finite");
    BAD_ARGUMENT(hnafast_total_field(solution, 2, unit, with_nan, z), "finite");
    BAD_ARGUMENT(hnafast_transmission(solution, &real), "only an aperture");
    BAD_ARGUMENT(hnafast_sweep(screen, 1, with_nan, 1, unit, 0, NULL, NULL, NULL, &real, NULL, NULL), "only an aperture");
    BAD_ARGUMENT(hnafast_collocation_report(solution, &whole, &whole, &real, 0, NULL), "not found by collocation");
}

TEST(bad_options_give_a_status)
{
    hnafast_screen *screen = strip();
    hnafast_solution *solution;
    hnafast_options options = {0};
    BAD_ARGUMENT(hnafast_solve(screen, 128, INCIDENCE, &options, &solution), "hnafast_options_init");
    BAD_ARGUMENT(hnafast_options_init(&options, HNAFAST_OPTIONS_VERSION + 1), "version");

#define BAD_OPTION(field, value, words)                                                \
    options = collocation(HNAFAST_LAPACK_AUTO);                                        \
    options.field = value;                                                             \
    BAD_ARGUMENT(hnafast_solve(screen, 128, INCIDENCE, &options, &solution), words)
    BAD_OPTION(method, 2, "method:");
    BAD_OPTION(tolerance, NAN, "tolerance:");
    BAD_OPTION(threads, -1, "threads:");
    BAD_OPTION(degree, 0, "degree:");
    BAD_OPTION(layers, -1, "layers:");
    BAD_OPTION(quadrature_points, 0, "quadrature points:");
    BAD_OPTION(grading, 1, "grading:");
    BAD_OPTION(oversampling, 0, "oversampling:");
    BAD_OPTION(cutoff, -1, "cutoff:");
    BAD_OPTION(oscillation_threshold, 0, "oscillation threshold:");
    BAD_OPTION(singularity_threshold, 0, "singularity threshold:");
    BAD_OPTION(lapack, 4, "lapack:");
    BAD_OPTION(lapack_path, "./no-such-library.so", "no-such-library.so");
}

TEST(a_long_name_or_message_is_cut_to_fit)
{
    hnafast_options options = collocation(HNAFAST_LAPACK_MANAGED);
    hnafast_solution *solution = solve_strip(&options);
    char name[] = "########", path[3000] = {0};
    int32_t points, rank;
    double residual;
    OK(hnafast_collocation_report(solution, &points, &rank, &residual, 5, name));
    REQUIRE(memcmp(name, "mana\0###", 8) == 0);

    options.lapack = HNAFAST_LAPACK_AUTO;
    options.lapack_path = memset(path, 'x', sizeof path - 1);
    BAD_ARGUMENT(hnafast_solve(strip(), 128, INCIDENCE, &options, &solution), "xxx");
    REQUIRE(strlen(hnafast_message()) < 1024);
}

TEST(a_sweep_goes_on_past_rows_that_fail)
{
    /* Enough rows for several batches, with failures in the first and the last. */
    enum { COUNT = 300000 };
    static double k[COUNT], swept[COUNT][2];
    static double complex far[COUNT][2][2];
    const double incidences[] = {-M_PI / 2, INCIDENCE}, angles[] = {1, 33 * M_PI / 180};
    for (int i = 0; i < COUNT; i++) {
        k[i] = i == 7 ? -3 : i == COUNT - 2 ? NAN : 128;
    }

    REFUSED(hnafast_sweep(strip(), COUNT, k, 2, incidences, 2, angles, NULL, swept[0], NULL, far[0][0], NULL),
            HNAFAST_ERROR_ROWS, "has wavenumber -3");
    for (int i = 0; i < COUNT; i++) {
        double error = fabs(swept[i][1] - CROSS_SECTION);
        double far_error = cabs(far[i][1][1] - (12.70892352759477 - 10.10788855390044 * I));
        REQUIRE(k[i] > 0 ? error < 1e-8 && far_error < 2e-7 : isnan(error) && isnan(far_error));
    }
}

static void *fail_in_its_own_way(void *index)
{
    char expected[32];
    hnafast_screen *screen;
    int level = 100 + (int)(intptr_t)index;
    snprintf(expected, sizeof expected, "but is %d.", level);
    REQUIRE(hnafast_message()[0] == '\0');
    hnafast_status status = hnafast_screen_cantor(HNAFAST_SOFT_SCREEN, level, 0.3, &screen);
    pthread_barrier_wait(&together);
    BAD_ARGUMENT(status, expected);
    return NULL;
}

TEST(each_thread_has_its_own_message)
{
    run_together(fail_in_its_own_way, 1 << 20);
    REQUIRE(hnafast_message()[0] == '\0');
}

static hnafast_plan *contested[100];
static _Atomic int frees;

static void *use_and_free_shared_plans(void *unused)
{
    for (int i = 0; i < 100; i++) {
        hnafast_solution *solution;
        pthread_barrier_wait(&together);
        hnafast_status status = hnafast_plan_solve(contested[i], INCIDENCE, &solution);
        frees += hnafast_plan_free(contested[i]) == HNAFAST_OK;
        if (status == HNAFAST_OK) {
            check_and_free(solution, 1e-8);
        } else {
            BAD_HANDLE(status, "has been freed");
        }
    }
    return unused;
}

TEST(a_handle_in_use_is_freed_exactly_once)
{
    hnafast_screen *screen = strip();
    for (int i = 0; i < 100; i++) {
        OK(hnafast_plan_create(screen, 128, NULL, &contested[i]));
    }
    run_together(use_and_free_shared_plans, 1 << 20);
    REQUIRE(frees == 100);
}

TEST(the_hosts_blas_threads_stay_as_they_were)
{
    void *blas = dlopen("libopenblas.so.0", RTLD_NOW);
    REQUIRE(blas != NULL);
    void (*set_threads)(int) = (void (*)(int))dlsym(blas, "openblas_set_num_threads");
    int (*get_threads)(void) = (int (*)(void))dlsym(blas, "openblas_get_num_threads");
    set_threads(3);

    hnafast_options options = collocation(HNAFAST_LAPACK_OPENBLAS);
    check_and_free(solve_strip(&options), 1e-2);
    REQUIRE(get_threads() == 3);
    run_together(make_first_calls, 1 << 20);
    REQUIRE(get_threads() == 3);
}

TEST(the_hosts_floating_point_state_is_ignored_and_kept)
{
    const int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW;
    hnafast_screen *screen = strip();
    hnafast_solution *solution;
    double plain, rounded_up;
    OK(hnafast_cross_section(solve_strip(NULL), &plain));

    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(traps);
    OK(hnafast_cross_section(solve_strip(NULL), &rounded_up));
    BAD_ARGUMENT(hnafast_solve(screen, 1e308, NAN, NULL, &solution), "incidence");
    REQUIRE(fetestexcept(FE_ALL_EXCEPT) == 0);
    REQUIRE(rounded_up == plain);
    check_everything();

    volatile double tiny = 1e-30;
    REQUIRE(fegetexcept() == traps && 1 + tiny > 1);
}

static volatile sig_atomic_t latest_signal;

static void note_signal(int number)
{
    latest_signal = number;
}

TEST(the_hosts_signal_handlers_still_run)
{
    const int signals[] = {SIGPIPE, SIGINT, SIGTERM, SIGCHLD, SIGUSR1, SIGSEGV, SIGFPE};
    for (int i = 0; i < 7; i++) {
        signal(signals[i], note_signal);
    }

    check_everything();
    for (int i = 0; i < 7; i++) {
        raise(signals[i]);
        REQUIRE(latest_signal == signals[i]);
    }
}

static void in_child(void (*work)(void))
{
    int status;
    pid_t child = fork();
    if (child == 0) {
        work();
        exit(EXIT_SUCCESS);
    }
    REQUIRE(waitpid(child, &status, 0) == child && status == 0);
}

static void expect_refusal(void)
{
    hnafast_screen *screen;
    REFUSED(hnafast_screen_create(HNAFAST_SOFT_SCREEN, 1, unit, &screen), HNAFAST_ERROR_UNAVAILABLE, "fork");
}

TEST(a_child_works_if_forked_before_the_first_call_and_is_refused_after)
{
    in_child(check_everything);
    check_everything();
    in_child(expect_refusal);
    check_everything();
}

/* Batch schedulers set such limits. */
TEST(a_limit_on_address_space_is_respected)
{
    const struct rlimit limit = {2L << 30, 2L << 30};
    REQUIRE(setrlimit(RLIMIT_AS, &limit) == 0);
    check_everything();
}

TEST(too_little_address_space_gives_a_status)
{
    const struct rlimit limit = {2L << 30, 2L << 30};
    int32_t bits;
    REQUIRE(setrlimit(RLIMIT_AS, &limit) == 0);
    REQUIRE(mmap(NULL, 1L << 30, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED);
    REFUSED(hnafast_vector_bits(&bits), HNAFAST_ERROR_UNAVAILABLE, "ulimit -v");
}
