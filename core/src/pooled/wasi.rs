//! The host calls that a program may make, as `@wasi_NAME(...)`. Each yields a WASI errno.
//!
//! They follow WASI preview 1, except that no call takes a pointer to pointers: `fd_read` and
//! `fd_write` take one buffer, `args_get` and `environ_get` fill one buffer with NUL-terminated
//! strings, and `sleep` stands for `poll_oneoff`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HostParameter {
    /// An `int` or a `uint`.
    Word,
    /// An `int64` or a `uint64`.
    Wide,
    /// Two arguments: a pointer to bytes that the host reads, and their count.
    Input,
    /// Two arguments: a pointer to bytes that the host writes, and their count.
    Output,
    /// A pointer to this many bytes, which the host writes.
    Result(u32),
}

#[derive(Debug, PartialEq, Eq)]
pub struct HostCall {
    pub name: &'static str,
    pub parameters: &'static [HostParameter],
}

use HostParameter::*;

const fn call(name: &'static str, parameters: &'static [HostParameter]) -> HostCall {
    HostCall { name, parameters }
}

pub static HOST_CALLS: &[HostCall] = &[
    call("args_get", &[Output]),
    call("args_sizes_get", &[Result(4), Result(4)]),
    call("clock_res_get", &[Word, Result(8)]),
    call("clock_time_get", &[Word, Wide, Result(8)]),
    call("environ_get", &[Output]),
    call("environ_sizes_get", &[Result(4), Result(4)]),
    call("fd_close", &[Word]),
    call("fd_fdstat_get", &[Word, Result(24)]),
    call("fd_fdstat_set_flags", &[Word, Word]),
    call("fd_filestat_get", &[Word, Result(64)]),
    call("fd_filestat_set_size", &[Word, Wide]),
    call("fd_prestat_dir_name", &[Word, Output]),
    call("fd_prestat_get", &[Word, Result(8)]),
    call("fd_read", &[Word, Output, Result(4)]),
    call("fd_readdir", &[Word, Output, Wide, Result(4)]),
    call("fd_renumber", &[Word, Word]),
    call("fd_seek", &[Word, Wide, Word, Result(8)]),
    call("fd_sync", &[Word]),
    call("fd_write", &[Word, Input, Result(4)]),
    call("path_create_directory", &[Word, Input]),
    call("path_filestat_get", &[Word, Word, Input, Result(64)]),
    call("path_open", &[Word, Word, Input, Word, Wide, Wide, Word, Result(4)]),
    call("path_remove_directory", &[Word, Input]),
    call("path_rename", &[Word, Input, Word, Input]),
    call("path_unlink_file", &[Word, Input]),
    call("random_get", &[Output]),
    call("sleep", &[Wide]),
];
