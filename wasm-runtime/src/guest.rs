//! One module in wasmtime, from its bytes to the reason that it stopped.

use std::num::NonZeroUsize;
use std::sync::mpsc::Sender;
use std::time::Duration;

use poolc_core::Diagnostic;
use wasmtime::{Config, Engine, ExternType, InstancePre, Linker, Store, Trap, WasmBacktrace};
use wasmtime_wasi::p1::{self, WasiP1Ctx};

use crate::hooks::{Hooks, RecordedFault};
use crate::memory_limit::MemoryLimit;
use crate::outcome::{Outcome, Stop};

/// Linux's 8 MiB hold 500,000 of the smallest native frames. The same functions may need many times
/// the room in Wasm, all the more at `-O0`.
const WASM_STACK_BYTES: usize = 128 << 20;

/// The thread that calls [`Guest::run`] needs this much: host calls run on top of the deepest Wasm frame.
pub(crate) const THREAD_STACK_BYTES: usize = WASM_STACK_BYTES + (8 << 20);

/// Enough to look past the runtime's and the C library's frames to the user's.
const BACKTRACE_FRAMES: NonZeroUsize = NonZeroUsize::new(64).unwrap();

const HOOK_FUEL: u64 = 1_000_000;

/// The epoch ticks that interrupt a hook. One is too few: the timeout may tick just as the run ends by itself.
pub(crate) const HOOK_TICKS: u64 = 2;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits {
    pub timeout: Option<Duration>,
    pub fuel: Option<u64>,
    pub max_memory: Option<u64>,
}

impl Limits {
    pub fn timed_out(&self) -> Outcome {
        let seconds = self.timeout.unwrap_or_default().as_secs_f64();
        Outcome::Limit(Diagnostic::new("timeout", &format!("the program ran past its time limit of {seconds} s")))
    }

    fn out_of_fuel(&self) -> Outcome {
        let fuel = self.fuel.unwrap_or_default();
        Outcome::Limit(Diagnostic::new("out-of-fuel", &format!("the program used up its {fuel} units of fuel")))
    }
}

/// What a running guest tells its supervisor. It hangs up when it has finished.
pub(crate) enum Event {
    /// It calls a hook before `_start`.
    Preparing,
    Running,
    /// The program has stopped, and only hooks run from here on. A later ending replaces an earlier one.
    Ended(Box<Ending>),
}

pub(crate) enum Ending {
    Outcome(Outcome),
    Fault(RecordedFault),
    /// The engine's stack is used up. These functions are on it, innermost first.
    StackOverflow(Vec<String>),
    Invalid(Diagnostic),
}

struct State {
    wasi: WasiP1Ctx,
    memory: MemoryLimit,
}

pub(crate) struct Guest {
    module: InstancePre<State>,
    store: Store<State>,
    pub limits: Limits,
}

impl Guest {
    /// Compiles and links the module, without running any of it.
    pub fn load(wasm: &[u8], wasi: WasiP1Ctx, limits: Limits) -> Result<Self, Diagnostic> {
        if !wasm.starts_with(b"\0asm") {
            return Err(invalid("this is not a binary WebAssembly module"));
        }
        let no_engine = |error| Diagnostic::new("io", &format!("cannot start the WebAssembly engine: {error:#}"));
        let engine = Engine::new(&config(&limits)).map_err(no_engine)?;
        let module = wasmtime::Module::new(&engine, wasm)
            .map_err(|error| invalid(&format!("the module is not valid: {}", error.root_cause())))?;
        match module.get_export("_start") {
            Some(ExternType::Func(start)) if start.params().len() + start.results().len() == 0 => {}
            _ => return Err(invalid("the module is not a WASI command: it exports no `_start` of type [] -> []")),
        }
        let module = linker(&engine)
            .map_err(no_engine)?
            .instantiate_pre(&module)
            .map_err(|error| invalid(&format!("the module needs more than WASI preview 1: {error:#}")))?;

        let mut store = Store::new(&engine, State { wasi, memory: MemoryLimit::new(limits.max_memory) });
        store.limiter(|state| &mut state.memory);
        store.set_epoch_deadline(1);
        // WASI calls would otherwise trap on a buffer of more than 128 MiB.
        store.set_hostcall_fuel(usize::MAX);
        Ok(Guest { module, store, limits })
    }

    pub fn engine(&self) -> &Engine {
        self.store.engine()
    }

    /// Returns `None` if it is cut short, which it is when the supervisor has stopped listening.
    pub fn run(mut self, events: Sender<Event>) -> Option<()> {
        let tell = |event| events.send(event).ok();

        self.set_fuel(self.limits.fuel.unwrap_or_default());
        let instance = match self.module.instantiate(&mut self.store) {
            Ok(instance) => instance,
            Err(error) => return tell(Event::Ended(self.failed_to_start(error).into())),
        };

        let hooks = Hooks::find(instance, &mut self.store);
        if let Some(hooks) = &hooks {
            let fuel = self.store.get_fuel().unwrap_or_default();
            self.set_fuel(HOOK_FUEL);
            tell(Event::Preparing)?;
            hooks.quiet(&mut self.store);
            tell(Event::Running)?;
            self.set_fuel(fuel);
        }

        let start = instance.get_typed_func::<(), ()>(&mut self.store, "_start");
        let ending = match start.and_then(|start| start.call(&mut self.store, ())) {
            Ok(()) => Ending::Outcome(Outcome::Exit(0)),
            Err(error) => self.stopped_by(error),
        };
        let may_have_faulted = matches!(ending, Ending::Outcome(Outcome::Exit(134)));
        let interrupted = !matches!(ending, Ending::Outcome(Outcome::Exit(_) | Outcome::OutputClosed));

        // The deadline is set first: if the supervisor then hears us, its last ticks are still to come.
        self.store.set_epoch_deadline(HOOK_TICKS);
        self.set_fuel(HOOK_FUEL);
        tell(Event::Ended(ending.into()))?;

        if let Some(hooks) = hooks {
            if interrupted {
                hooks.flush(&mut self.store);
            } else if may_have_faulted && let Some(fault) = hooks.last_fault(&mut self.store) {
                tell(Event::Ended(Ending::Fault(fault).into()))?;
            }
        }
        Some(())
    }

    fn set_fuel(&mut self, fuel: u64) {
        if self.limits.fuel.is_some() {
            self.store.set_fuel(fuel).expect("the engine counts fuel when there is a limit");
        }
    }

    fn failed_to_start(&self, error: wasmtime::Error) -> Ending {
        // The module's start function runs during instantiation, and ends as `_start` would.
        if error.is::<Trap>() || error.is::<Stop>() || error.is::<WasmBacktrace>() {
            return self.stopped_by(error);
        }
        let memory = &self.store.data().memory;
        let Some(needed) = memory.refused else {
            return Ending::Invalid(invalid(&format!("the module cannot be instantiated: {error:#}")));
        };
        let (needed, limit) = (needed.div_ceil(1 << 20), memory.bytes() as f64 / f64::from(1 << 20));
        let message = format!("the program needs {needed} MiB of memory to start, and its limit is {limit} MiB");
        Ending::Outcome(Outcome::Fault(Diagnostic::new("out-of-memory", &message)))
    }

    fn stopped_by(&self, error: wasmtime::Error) -> Ending {
        if let Some(Stop(outcome)) = error.downcast_ref() {
            return Ending::Outcome(outcome.clone());
        }
        let frames = error.downcast_ref::<WasmBacktrace>().map_or(&[][..], WasmBacktrace::frames);
        let mut functions = frames.iter().filter_map(|frame| frame.func_name());
        Ending::Outcome(match error.downcast_ref() {
            Some(Trap::StackOverflow) => return Ending::StackOverflow(functions.map(str::to_owned).collect()),
            Some(Trap::Interrupt) => self.limits.timed_out(),
            Some(Trap::OutOfFuel) => self.limits.out_of_fuel(),
            _ => {
                let cause = error.root_cause().to_string();
                let cause = cause.strip_prefix("wasm trap: ").unwrap_or(&cause);
                Outcome::Trap(in_function("trap", cause, functions.next()))
            }
        })
    }
}

/// A report whose only known place is a function's name.
pub(crate) fn in_function(code: &str, message: &str, function: Option<&str>) -> Diagnostic {
    match function {
        Some(function) => Diagnostic::new(code, &format!("{message}, in `{}`", function.escape_debug())),
        None => Diagnostic::new(code, message),
    }
}

pub(crate) fn invalid(message: &str) -> Diagnostic {
    Diagnostic::new("invalid-module", message)
}

fn config(limits: &Limits) -> Config {
    let mut config = Config::new();
    config
        .max_wasm_stack(WASM_STACK_BYTES)
        // No async stack is ever made, but wasmtime refuses one that is smaller than the Wasm stack.
        .async_stack_size(THREAD_STACK_BYTES)
        .wasm_backtrace_max_frames(Some(BACKTRACE_FRAMES))
        // A module is instantiated once, so an image of its memory would never pay for itself.
        .memory_init_cow(false)
        // Compiled code marks its slow paths, to keep them out of its loops.
        .wasm_branch_hinting(true)
        // Both add work to every loop and call.
        .epoch_interruption(limits.timeout.is_some())
        .consume_fuel(limits.fuel.is_some());
    config
}

fn linker(engine: &Engine) -> wasmtime::Result<Linker<State>> {
    let mut linker = Linker::new(engine);
    p1::add_to_linker_sync(&mut linker, |state: &mut State| &mut state.wasi)?;
    // wasmtime's own `proc_exit` refuses a status above 125, and a fault's is 134.
    linker.allow_shadowing(true).func_wrap("wasi_snapshot_preview1", "proc_exit", |status: u32| {
        Err::<(), wasmtime::Error>(Stop(Outcome::Exit(status as u8)).into())
    })?;
    Ok(linker)
}
