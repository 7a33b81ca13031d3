// A loop written once in plain C, and compiled both for every processor and for AVX2.
#pragma once

#define VECTOR_BODY static inline __attribute__((always_inline))

// Defines the function `name`, which runs `name_body` in the best way that the processor has.
#if defined(__x86_64__)
// NOLINTBEGIN(bugprone-macro-parentheses): lists of parameters and arguments
#define VECTOR_FUNCTION(Result, name, parameters, arguments)                                       \
    __attribute__((target("avx2"))) static Result name##_avx2 parameters                           \
    {                                                                                              \
        return name##_body arguments;                                                              \
    }                                                                                              \
    static Result name parameters                                                                  \
    {                                                                                              \
        return __builtin_cpu_supports("avx2") ? name##_avx2 arguments : name##_body arguments;     \
    }
#else
#define VECTOR_FUNCTION(Result, name, parameters, arguments)                                       \
    static Result name parameters                                                                  \
    {                                                                                              \
        return name##_body arguments;                                                              \
    }
// NOLINTEND(bugprone-macro-parentheses)
#endif
