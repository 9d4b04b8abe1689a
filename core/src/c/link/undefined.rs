//! The error for a name that nothing defines, with the cause if it is one that poolc cannot have.

use crate::diagnostic::Problem;
use crate::source::Span;

/// Names, or prefixes that end in `*`, and why they are missing.
const CAUSES: &[(&str, &str)] = &[
    ("pthread_* thrd_* mtx_* cnd_* tss_* sem_* omp_* call_once", "threads are not supported"),
    (
        "fork vfork execl execle execlp execv execve execvp wait waitpid wait3 wait4 popen pclose pipe kill daemon \
         posix_spawn*",
        "a WebAssembly program cannot start or signal other processes",
    ),
    (
        "socket socketpair bind listen accept connect send sendto sendmsg recv recvfrom recvmsg shutdown setsockopt \
         getsockopt getaddrinfo gethostbyname inet_*",
        "sockets are not supported",
    ),
    ("dlopen dlsym dlclose dlerror", "dynamic libraries are not supported"),
    ("mmap munmap mprotect mremap brk sbrk", "memory comes only from `malloc` and its relatives"),
    ("getcontext setcontext makecontext swapcontext", "a program cannot switch stacks"),
];

pub fn undefined(name: &str, span: Span) -> Problem {
    let matches = |pattern: &str| pattern.strip_suffix('*').map_or(pattern == name, |prefix| name.starts_with(prefix));
    match CAUSES.iter().find(|(patterns, _)| patterns.split(' ').any(matches)) {
        Some((_, cause)) => Problem::error("link", span, format!("`{name}` is undefined: {cause}")),
        None => Problem::error("link", span, format!("`{name}` is undefined"))
            .hint("no file of the program defines it, and neither does the C library"),
    }
}
