// Vector instructions, each beside a portable path that gives the same bytes. Define
// KMCC_PORTABLE to get only that path.
#pragma once

#if defined(__x86_64__) && !defined(KMCC_PORTABLE)
#include <emmintrin.h>
#define WITH_X86_VECTORS 1
// glibc has already asked the processor. The compiler's own check asks again at every start, which
// is slow in a virtual machine.
#if __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
#define HAS_AVX2() CPU_FEATURE_ACTIVE(AVX2)
#else
#define HAS_AVX2() __builtin_cpu_supports("avx2")
#endif
#else
#define WITH_X86_VECTORS 0
#endif

// Compiled anew inside each caller, for its constants and its instruction set.
#define VECTOR_BODY static inline __attribute__((always_inline))

// Defines the function `name`, which runs the plain C of `name_body` with AVX2 if there is any.
#if WITH_X86_VECTORS
// NOLINTBEGIN(bugprone-macro-parentheses): lists of parameters and arguments
#define VECTOR_FUNCTION(Result, name, parameters, arguments)                                       \
    __attribute__((target("avx2"))) static Result name##_avx2 parameters                           \
    {                                                                                              \
        return name##_body arguments;                                                              \
    }                                                                                              \
    static Result name parameters                                                                  \
    {                                                                                              \
        return HAS_AVX2() ? name##_avx2 arguments : name##_body arguments;                         \
    }
#else
#define VECTOR_FUNCTION(Result, name, parameters, arguments)                                       \
    static Result name parameters                                                                  \
    {                                                                                              \
        return name##_body arguments;                                                              \
    }
// NOLINTEND(bugprone-macro-parentheses)
#endif
