#include <stdatomic.h>

#include "support/limits.h"
#include "support/workers.h"
#include "tests/support/testing.h"

enum { JOBS = 20, PARTS = 50 };

typedef struct {
    Workers *workers;
    atomic_int *holders, *most_holders;
    int runs[PARTS];
} Work;

// Each part asks for more than half of the budget, so no two may hold it at once.
static void run_part(void *context, size_t index)
{
    Work *work = context;
    workers_reserve(work->workers, LIMIT_WORKER_BYTES / 2 + 1);
    int holders = ++*work->holders;
    if (holders > *work->most_holders)
        *work->most_holders = holders;
    work->runs[index]++;
    --*work->holders;
    workers_release(work->workers, LIMIT_WORKER_BYTES / 2 + 1);
}

static void run_job(void *context, size_t index)
{
    Work *work = context;
    workers_for_each(work->workers, PARTS, run_part, work);
}

static void nested_tasks_each_run_once_within_the_budget(void **state)
{
    for (unsigned threads = 1; threads <= 8; threads *= 2) {
        Workers *workers = workers_create(threads);
        atomic_int holders = 0;
        atomic_int most_holders = 0;
        Work work[JOBS];
        Job *jobs[JOBS];
        for (size_t i = 0; i < JOBS; i++) {
            work[i] = (Work){workers, &holders, &most_holders, {0}};
            jobs[i] = workers_start(workers, run_job, &work[i], i % 2);
        }
        for (size_t i = JOBS; i-- > 0;) {
            workers_wait(workers, jobs[i]);
            for (size_t part = 0; part < PARTS; part++)
                assert_int_equal(work[i].runs[part], 1);
        }
        workers_destroy(workers);
        assert_int_equal(most_holders, 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nested_tasks_each_run_once_within_the_budget),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
