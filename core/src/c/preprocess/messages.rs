//! The errors whose likely cause takes some knowledge to name.

use super::search::Header;
use crate::c::library;
use crate::diagnostic::Problem;
use crate::source::Span;
use crate::text;

/// Why a header is absent, and the headers. One that ends in `/` stands for a whole folder.
const UNSUPPORTED_HEADERS: &[(&str, &str)] = &[
    ("a program has only one thread", "threads.h semaphore.h omp.h mpi.h"),
    ("complex numbers are not implemented", "complex.h"),
    (
        "WASI preview 1 cannot open network connections",
        "sys/socket.h sys/un.h netdb.h ifaddrs.h netinet/ arpa/ net/ winsock.h winsock2.h",
    ),
    ("WASI has no other processes", "sys/wait.h spawn.h sys/ipc.h sys/shm.h sys/msg.h sys/sem.h sys/ptrace.h"),
    ("WebAssembly cannot map memory", "sys/mman.h"),
    ("a program is linked as a whole, and cannot load code", "dlfcn.h"),
    ("WebAssembly cannot inspect or switch stacks", "ucontext.h execinfo.h"),
    ("WASI cannot control a terminal", "termios.h sys/ioctl.h curses.h ncurses.h conio.h"),
    ("WASI has no users or groups", "pwd.h grp.h"),
    ("it belongs to another operating system", "windows.h dos.h direct.h io.h process.h linux/ sys/epoll.h mach/"),
    (
        "vector instructions are not implemented",
        "immintrin.h xmmintrin.h emmintrin.h x86intrin.h intrin.h arm_neon.h wasm_simd128.h",
    ),
];

const CPP_HEADERS: &str = "algorithm array bitset bits/stdc++.h chrono deque exception filesystem fstream functional \
    iomanip iostream iostream.h istream iterator limits list map memory mutex new numeric optional ostream queue \
    random set sstream stack stdexcept string string_view thread tuple type_traits unordered_map unordered_set \
    utility variant vector";

pub fn missing_header(Header { name, is_quoted }: &Header, directory: Option<&str>, span: Span) -> Problem {
    let names_it = |entry: &str| entry == name || entry.ends_with('/') && name.starts_with(entry);
    if let Some((reason, _)) = UNSUPPORTED_HEADERS.iter().find(|(_, headers)| headers.split(' ').any(names_it)) {
        return Problem::error("unsupported", span, format!("`<{name}>` is not supported: {reason}"));
    }
    let c_header = name.strip_prefix('c').map(|stem| format!("{stem}.h")).filter(|c| library::header(c).is_some());
    if c_header.is_some() || CPP_HEADERS.split(' ').any(names_it) {
        let problem = Problem::error("unsupported", span, format!("`<{name}>` is a C++ header, and poolc compiles C"));
        return problem.hint(c_header.map_or("this program is C++".to_owned(), |c| format!("in C it is `<{c}>`")));
    }
    let problem = Problem::error("preprocess", span, format!("cannot find the header `{name}`"));
    if let Some(directory) = directory {
        return problem.hint(format!("`{directory}` is a directory"));
    }
    problem.hint(match is_quoted {
        true => "it is not beside this file, in a directory given with `-I`, or in the C library",
        false => "it is not in the C library or in a directory given with `-I`; for a file beside this one, use quotes",
    })
}

pub fn stray(spelling: &str, span: Span) -> Problem {
    let first = spelling.trim_start_matches(['L', 'u', 'U', '8']).chars().next().unwrap_or_default();
    let message = text::look_alike(first).unwrap_or_else(|| match first {
        '"' => "this string has no closing `\"` on its line".to_owned(),
        '\'' => "this character constant has no closing `'`".to_owned(),
        '#' | '%' => format!("stray `{spelling}` in the program: a directive must begin its line"),
        '\\' => "stray `\\` in the program: a backslash joins two lines only if it ends the first".to_owned(),
        _ => format!("stray `{}` in the program", first.escape_debug()),
    });
    Problem::error("syntax", span, message)
}
