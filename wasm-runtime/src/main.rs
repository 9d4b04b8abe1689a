//! The `poolc` command.

mod cli;

use std::process::ExitCode;

/// The compiler makes many small allocations, which this allocator serves faster. It is built without huge pages,
/// which would double the memory of a small run.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Far more than the deepest nesting that the compiler accepts. Only the pages that it touches take memory.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    let command = cli::CommandLine::read();
    std::thread::scope(|scope| {
        let status = match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || command.run()) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // Address space is short, and the main thread's stack is enough for most programs.
            Err(_) => command.run(),
        };
        ExitCode::from(status)
    })
}
