// The operations that the C library is built from. The compiler implements them, and checks each like
// any other code, so a program that calls one gains nothing by it.
#ifndef _POOLC_BUILTINS_H
#define _POOLC_BUILTINS_H

// The heap. These yield null on failure. Freeing null does nothing.
void *__poolc_malloc(__SIZE_TYPE__ bytes);
void *__poolc_calloc(__SIZE_TYPE__ bytes);
void *__poolc_realloc(void *object, __SIZE_TYPE__ bytes);
void __poolc_free(void *object);

// Makes the object's pool Unknown. There, a heap object is aligned to 16 bytes; to its size, if that
// is a power of two up to 4096; and to 4096, if it is larger than 16384.
void __poolc_untyped(void *object);

// Blocks, which may overlap. None of these gives its memory a type.
// A copy that moves pointers too. If both types are `void`, it merges the two pools.
void __poolc_copy(void *to, const void *from, __SIZE_TYPE__ bytes);
// A copy of mere bytes. The source may hold anything, and the pools stay apart.
void __poolc_copy_bytes(void *to, const void *from, __SIZE_TYPE__ bytes);
void __poolc_fill(void *to, int byte, __SIZE_TYPE__ bytes);
// Exchanges two items of one array.
void __poolc_swap(void *a, void *b, __SIZE_TYPE__ bytes);
// `(char *)base + bytes`, without making the pool a pool of characters. The result must be an item of
// the same array, or be used only by `__poolc_copy_bytes` and the host calls.
void *__poolc_advance(const void *base, long bytes);
// How many bytes from here `__poolc_copy_bytes` may read, at least. It may be 0.
__SIZE_TYPE__ __poolc_room(const void *block);
// Whether the program is built with exact checks. `__poolc_bound` then confines a pointer to that many bytes.
int __poolc_is_exact(void);
void *__poolc_bound(void *block, __SIZE_TYPE__ bytes);

// The argument that a list is at, without moving on. Unlike `va_arg` of a pointer type, these leave
// the argument's pool alone. A list is a value: copy it to remember a place.
__builtin_va_list __poolc_va_next(__builtin_va_list list);
// An integer extended by its own type, or an address. 0 past the end.
long long __poolc_va_int(__builtin_va_list list);
double __poolc_va_double(__builtin_va_list list);
// Checked access to the memory behind a pointer argument. Stores are little-endian and need no alignment.
unsigned char __poolc_va_load(__builtin_va_list list, __SIZE_TYPE__ offset);
void __poolc_va_store8(__builtin_va_list list, __SIZE_TYPE__ offset, unsigned char value);
void __poolc_va_store16(__builtin_va_list list, __SIZE_TYPE__ offset, unsigned short value);
void __poolc_va_store32(__builtin_va_list list, __SIZE_TYPE__ offset, unsigned value);
void __poolc_va_store64(__builtin_va_list list, __SIZE_TYPE__ offset, unsigned long long value);
// A constant: whether any variadic call passes a `double`. Code that it rules out is left out.
int __poolc_has_float_arguments(void);

// `__poolc_setjmp(&token)` is `setjmp`, in the function that contains it. A `value` of 0 stays 0.
int __poolc_setjmp(unsigned *token);
_Noreturn void __poolc_longjmp(unsigned token, int value);

// Single Wasm instructions.
double __poolc_sqrt(double), __poolc_floor(double), __poolc_ceil(double), __poolc_trunc(double);
double __poolc_nearest(double), __poolc_abs(double), __poolc_copysign(double, double);
float __poolc_sqrtf(float), __poolc_floorf(float), __poolc_ceilf(float), __poolc_truncf(float);
float __poolc_nearestf(float), __poolc_absf(float), __poolc_copysignf(float, float);
unsigned __poolc_clz(unsigned), __poolc_ctz(unsigned), __poolc_popcount(unsigned);
unsigned long long __poolc_clzll(unsigned long long), __poolc_ctzll(unsigned long long);
unsigned long long __poolc_popcountll(unsigned long long);
unsigned long long __poolc_double_bits(double);
double __poolc_bits_double(unsigned long long);
unsigned __poolc_float_bits(float);
float __poolc_bits_float(unsigned);

// Standard output has a buffer inside the module, which a fault flushes. `__poolc_putchar` and
// `__poolc_wasi_fd_write(1, ...)` add to it. `__poolc_getchar` and `__poolc_wasi_fd_read(0, ...)`
// likewise share a buffer for standard input.
void __poolc_putchar(int byte);
int __poolc_getchar(void);
void __poolc_flush(void);
_Noreturn void __poolc_exit(int status);

// WASI preview 1, as docs/intrinsics.md describes it. Each yields an errno.
int __poolc_wasi_args_get(void *strings, __SIZE_TYPE__ bytes);
int __poolc_wasi_args_sizes_get(unsigned *count, unsigned *bytes);
int __poolc_wasi_clock_res_get(int clock, unsigned long long *nanoseconds);
int __poolc_wasi_clock_time_get(int clock, unsigned long long precision, unsigned long long *nanoseconds);
int __poolc_wasi_environ_get(void *strings, __SIZE_TYPE__ bytes);
int __poolc_wasi_environ_sizes_get(unsigned *count, unsigned *bytes);
int __poolc_wasi_fd_close(int fd);
int __poolc_wasi_fd_fdstat_get(int fd, void *fdstat);
int __poolc_wasi_fd_fdstat_set_flags(int fd, int flags);
int __poolc_wasi_fd_filestat_get(int fd, void *filestat);
int __poolc_wasi_fd_filestat_set_size(int fd, unsigned long long bytes);
int __poolc_wasi_fd_prestat_dir_name(int fd, void *name, __SIZE_TYPE__ bytes);
int __poolc_wasi_fd_prestat_get(int fd, void *prestat);
int __poolc_wasi_fd_read(int fd, void *buffer, __SIZE_TYPE__ bytes, unsigned *count);
int __poolc_wasi_fd_readdir(int fd, void *buffer, __SIZE_TYPE__ bytes, unsigned long long cookie, unsigned *count);
int __poolc_wasi_fd_renumber(int from, int to);
int __poolc_wasi_fd_seek(int fd, long long offset, int whence, unsigned long long *position);
int __poolc_wasi_fd_sync(int fd);
int __poolc_wasi_fd_write(int fd, const void *buffer, __SIZE_TYPE__ bytes, unsigned *count);
int __poolc_wasi_path_create_directory(int directory, const char *path, __SIZE_TYPE__ length);
int __poolc_wasi_path_filestat_get(int directory, int flags, const char *path, __SIZE_TYPE__ length, void *filestat);
int __poolc_wasi_path_open(int directory, int lookup, const char *path, __SIZE_TYPE__ length, int open_flags,
                           unsigned long long rights, unsigned long long inherited, int fd_flags, int *fd);
int __poolc_wasi_path_remove_directory(int directory, const char *path, __SIZE_TYPE__ length);
int __poolc_wasi_path_rename(int directory, const char *path, __SIZE_TYPE__ length, int new_directory,
                             const char *new_path, __SIZE_TYPE__ new_length);
int __poolc_wasi_path_unlink_file(int directory, const char *path, __SIZE_TYPE__ length);
int __poolc_wasi_random_get(void *buffer, __SIZE_TYPE__ bytes);
int __poolc_wasi_sleep(unsigned long long nanoseconds);

#endif
