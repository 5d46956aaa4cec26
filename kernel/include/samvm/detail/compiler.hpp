// What the public headers need from a compiler beyond standard C++.
#pragma once

#if defined(_WIN32)
#define SAMVM_EXPORT __declspec(dllexport)
#if defined(SAMVM_BUILDING_KERNEL)
#define SAMVM_API __declspec(dllexport)
#else
#define SAMVM_API __declspec(dllimport)
#endif
#else
#define SAMVM_EXPORT __attribute__((visibility("default")))
#define SAMVM_API SAMVM_EXPORT
#endif

// SAMVM_INLINE and SAMVM_FLATTEN keep a machine's registers in the host's; SAMVM_COLD moves faults out of the way.
#if defined(__GNUC__)
#define SAMVM_INLINE __attribute__((always_inline)) inline
#define SAMVM_FLATTEN __attribute__((flatten))
#define SAMVM_NOINLINE __attribute__((noinline))
#define SAMVM_COLD __attribute__((cold, noinline))
#else
#define SAMVM_INLINE __forceinline
#define SAMVM_FLATTEN
#define SAMVM_NOINLINE __declspec(noinline)
#define SAMVM_COLD __declspec(noinline)
#endif

// For the function that calls an instruction's lambda, so that the lambda ends up inside the flattened handler.
// GCC flattens no further than a function that is always inlined, and Clang no further than one that is not.
#if defined(__clang__)
#define SAMVM_INLINE_LAMBDA SAMVM_FLATTEN SAMVM_INLINE
#else
#define SAMVM_INLINE_LAMBDA inline
#endif

// Goes before the `return` by which a handler calls the next. For WebAssembly, Clang makes that call a jump only if it
// is told to, and only in the handler's own body. Elsewhere compilers do it unasked.
#if defined(__wasm_tail_call__)
#define SAMVM_TAIL_CALL [[clang::musttail]]
#define SAMVM_TAIL_CALLS_ARE_MARKED true
#else
#define SAMVM_TAIL_CALL
#define SAMVM_TAIL_CALLS_ARE_MARKED false
#endif
