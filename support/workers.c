#include "support/workers.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>

#include "support/limits.h"

enum { MAX_THREADS = 64, FEW_BRIEF_JOBS = 8 };

struct Job {
    TaskFunction *function;
    void *context;
    size_t count, claimed, finished;
    Job *previous, *next; // in the queue, while tasks are unclaimed
};

struct Workers {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    Job *first, *last;
    size_t unclaimed, reserved;
    pthread_t threads[MAX_THREADS];
    unsigned started, allowed;
    bool stopping;
};

static unsigned core_count(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}

Workers *workers_create(unsigned threads)
{
    Workers *workers = mem_zeroed(1, sizeof *workers);
    pthread_mutex_init(&workers->lock, NULL);
    pthread_cond_init(&workers->changed, NULL);
    unsigned wanted = threads ? threads : core_count();
    workers->allowed = MIN_OF(MAX_OF(wanted, 1), MAX_THREADS) - 1;
    return workers;
}

void workers_destroy(Workers *workers)
{
    pthread_mutex_lock(&workers->lock);
    workers->stopping = true;
    pthread_cond_broadcast(&workers->changed);
    pthread_mutex_unlock(&workers->lock);
    for (unsigned i = 0; i < workers->started; i++)
        pthread_join(workers->threads[i], NULL);
    pthread_cond_destroy(&workers->changed);
    pthread_mutex_destroy(&workers->lock);
    free(workers);
}

// The lock is held on entry and on return.
static void run_one_task(Workers *workers, Job *job)
{
    size_t index = job->claimed++;
    workers->unclaimed--;
    if (job->claimed == job->count) {
        *(job->previous ? &job->previous->next : &workers->first) = job->next;
        *(job->next ? &job->next->previous : &workers->last) = job->previous;
    }
    pthread_mutex_unlock(&workers->lock);
    job->function(job->context, index);
    pthread_mutex_lock(&workers->lock);
    if (++job->finished == job->count)
        pthread_cond_broadcast(&workers->changed);
}

static void *work(void *argument)
{
    Workers *workers = argument;
    pthread_mutex_lock(&workers->lock);
    while (!workers->stopping) {
        if (workers->first)
            run_one_task(workers, workers->first);
        else
            pthread_cond_wait(&workers->changed, &workers->lock);
    }
    pthread_mutex_unlock(&workers->lock);
    return NULL;
}

// Workers block all signals, which leaves those to the thread that writes the files.
static void start_threads(Workers *workers)
{
    while (workers->started < MIN_OF(workers->allowed, workers->unclaimed)) {
        sigset_t all;
        sigset_t before;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &before);
        if (pthread_create(&workers->threads[workers->started], NULL, work, workers) == 0)
            workers->started++;
        else
            workers->allowed = workers->started;
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
}

// Parts of a task go first, so that what is begun is finished before more memory is taken.
static void enqueue(Workers *workers, Job *job, bool first)
{
    job->previous = first ? NULL : workers->last;
    job->next = first ? workers->first : NULL;
    *(job->previous ? &job->previous->next : &workers->first) = job;
    *(job->next ? &job->next->previous : &workers->last) = job;
    workers->unclaimed += job->count;
    pthread_cond_broadcast(&workers->changed);
}

static void finish(Workers *workers, Job *job, bool help_others)
{
    while (job->finished < job->count) {
        if (job->claimed < job->count)
            run_one_task(workers, job);
        else if (help_others && workers->first)
            run_one_task(workers, workers->first);
        else
            pthread_cond_wait(&workers->changed, &workers->lock);
    }
}

Job *workers_start(Workers *workers, TaskFunction *function, void *context, bool is_brief)
{
    Job *job = mem_zeroed(1, sizeof *job);
    *job = (Job){.function = function, .context = context, .count = 1};
    pthread_mutex_lock(&workers->lock);
    enqueue(workers, job, false);
    if (!is_brief || workers->unclaimed > FEW_BRIEF_JOBS)
        start_threads(workers);
    pthread_mutex_unlock(&workers->lock);
    return job;
}

void workers_wait(Workers *workers, Job *job)
{
    pthread_mutex_lock(&workers->lock);
    finish(workers, job, true);
    pthread_mutex_unlock(&workers->lock);
    free(job);
}

void workers_for_each(Workers *workers, size_t count, TaskFunction *function, void *context)
{
    if (!workers || count < 2) {
        for (size_t i = 0; i < count; i++)
            function(context, i);
        return;
    }
    Job *job = mem_zeroed(1, sizeof *job);
    *job = (Job){.function = function, .context = context, .count = count};
    pthread_mutex_lock(&workers->lock);
    enqueue(workers, job, true);
    start_threads(workers);
    finish(workers, job, false);
    pthread_mutex_unlock(&workers->lock);
    free(job);
}

void workers_reserve(Workers *workers, size_t bytes)
{
    if (!workers)
        return;
    pthread_mutex_lock(&workers->lock);
    while (workers->reserved && workers->reserved + bytes > LIMIT_WORKER_BYTES)
        pthread_cond_wait(&workers->changed, &workers->lock);
    workers->reserved += bytes;
    pthread_mutex_unlock(&workers->lock);
}

void workers_release(Workers *workers, size_t bytes)
{
    if (!workers)
        return;
    pthread_mutex_lock(&workers->lock);
    workers->reserved -= bytes;
    pthread_cond_broadcast(&workers->changed);
    pthread_mutex_unlock(&workers->lock);
}
