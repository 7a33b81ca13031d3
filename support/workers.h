// Worker threads. A task writes only its own result, so outputs never depend on the thread count.
#pragma once

#include "support/memory.h"

typedef struct Workers Workers;
typedef struct Job Job;
typedef void TaskFunction(void *context, size_t index);

// `threads` counts the caller; 0 means one for each core. Threads start when work needs them.
Workers *workers_create(unsigned threads);
// Every job must have been waited for.
void workers_destroy(Workers *workers);

// Starts function(context, 0) in the background. Not for use inside a task. A brief job takes
// no longer than starting a thread does, so a few of them start none.
Job *workers_start(Workers *workers, TaskFunction *function, void *context, bool is_brief);
// Works on any job until this one is done, and releases it. Not for use inside a task.
void workers_wait(Workers *workers, Job *job);

// Runs function(context, i) for each i below `count`, and returns when all are done. A task may
// call it. `workers` may be NULL, here and below, for work on the calling thread alone.
void workers_for_each(Workers *workers, size_t count, TaskFunction *function, void *context);

// Waits until `bytes` fit in LIMIT_WORKER_BYTES beside what other tasks hold, or none holds any.
// While a task holds a reservation, neither it nor tasks that it waits for may ask for another.
void workers_reserve(Workers *workers, size_t bytes);
void workers_release(Workers *workers, size_t bytes);
