//! Runs many small modules quickly: shared engines, the cheapest compilation, and only the standard streams of WASI.

use std::sync::mpsc;
use std::time::Duration;

use wasmtime::{
    Caller, Config, Engine, Error, InstancePre, Linker, Module, OptLevel, RegallocAlgorithm, Result, Store, Trap,
};

use crate::audit::{Audit, Breach};

const WASI: &str = "wasi_snapshot_preview1";
const AUDIT: &str = "poolc_audit";
const INTERRUPTED: u32 = 27;
const REGULAR_FILE: u8 = 4;
/// Only a hang takes this long. Its thread is left behind.
const DEADLINE: Duration = Duration::from_secs(120);

#[derive(Debug, PartialEq, Eq)]
pub enum Ending {
    Exit(u8),
    OutOfFuel,
    Breach(Breach),
    /// A trap, a hang, or a module that is not valid.
    Crash(String),
}

pub struct Run {
    pub ending: Ending,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub audited_accesses: u64,
}

#[derive(Default)]
struct State {
    stdin: &'static [u8],
    stdout: Vec<u8>,
    stderr: Vec<u8>,
    audit: Audit,
    /// Whether the last read or write was interrupted.
    was_interrupted: bool,
    ending: Option<Ending>,
}

impl State {
    fn stop(&mut self, ending: Ending) -> Result<()> {
        self.ending = Some(ending);
        Err(Error::msg("the run has ended"))
    }

    /// The most bytes that a read or a write moves. `None` means that it is interrupted.
    fn allowance(&mut self, is_hesitant: bool) -> Option<usize> {
        self.was_interrupted = is_hesitant && !self.was_interrupted;
        (!self.was_interrupted).then_some(if is_hesitant { 1 } else { usize::MAX })
    }

    fn audit(&mut self, event: impl FnOnce(&mut Audit) -> Result<(), Breach>) -> Result<()> {
        event(&mut self.audit).or_else(|breach| self.stop(Ending::Breach(breach)))
    }
}

/// Counting fuel makes compilation much slower, so only a run that is given fuel pays for it.
pub struct Sandbox {
    metered: Linker<State>,
    unmetered: Linker<State>,
}

impl Sandbox {
    pub fn new() -> Result<Self> {
        Ok(Sandbox { metered: linker(true, false)?, unmetered: linker(false, false)? })
    }

    /// Its reads and writes move one byte at a time, and every other one is interrupted.
    pub fn hesitant() -> Result<Self> {
        Ok(Sandbox { metered: linker(true, true)?, unmetered: linker(false, true)? })
    }

    pub fn run(&self, wasm: &[u8], stdin: &'static [u8], fuel: Option<u64>) -> Run {
        self.run_each(wasm, vec![stdin], fuel).remove(0)
    }

    /// Compiles the module once, and runs it on each input.
    pub fn run_each(&self, wasm: &[u8], inputs: Vec<&'static [u8]>, fuel: Option<u64>) -> Vec<Run> {
        let (mut linker, wasm) = (if fuel.is_some() { &self.metered } else { &self.unmetered }.clone(), wasm.to_vec());
        let ((sender, receiver), count) = (mpsc::channel(), inputs.len());
        std::thread::spawn(move || {
            let module = Module::new(linker.engine(), wasm).and_then(|module| {
                linker.define_unknown_imports_as_traps(&module)?;
                linker.instantiate_pre(&module)
            });
            inputs.into_iter().try_for_each(|stdin| match &module {
                Ok(module) => sender.send(execute(module, stdin, fuel)).ok(),
                Err(error) => sender.send(crash(format!("{error:?}"))).ok(),
            })
        });
        let receive = |_| {
            receiver.recv_timeout(DEADLINE).unwrap_or_else(|error| crash(format!("the run gives no answer: {error}")))
        };
        (0..count).map(receive).collect()
    }
}

fn crash(reason: String) -> Run {
    Run { ending: Ending::Crash(reason), stdout: Vec::new(), stderr: Vec::new(), audited_accesses: 0 }
}

fn execute(module: &InstancePre<State>, stdin: &'static [u8], fuel: Option<u64>) -> Run {
    let mut store = Store::new(module.module().engine(), State { stdin, ..State::default() });
    let result = fuel.map_or(Ok(()), |fuel| store.set_fuel(fuel)).and_then(|()| {
        let instance = module.instantiate(&mut store)?;
        instance.get_typed_func::<(), ()>(&mut store, "_start")?.call(&mut store, ())
    });
    let State { stdout, stderr, audit, ending, .. } = store.into_data();
    let ending = ending.unwrap_or_else(|| match result {
        Ok(()) => Ending::Exit(0),
        Err(error) if error.downcast_ref() == Some(&Trap::OutOfFuel) => Ending::OutOfFuel,
        Err(error) => Ending::Crash(format!("{error:?}")),
    });
    Run { ending, stdout, stderr, audited_accesses: audit.accesses }
}

fn linker(counts_fuel: bool, is_hesitant: bool) -> Result<Linker<State>> {
    let mut config = Config::new();
    config.cranelift_opt_level(OptLevel::None).cranelift_regalloc_algorithm(RegallocAlgorithm::SinglePass);
    config.consume_fuel(counts_fuel).parallel_compilation(false).memory_init_cow(false);
    config.generate_address_map(false).native_unwind_info(cfg!(windows));
    let mut linker = Linker::new(&Engine::new(&config)?);
    type Guest<'a> = Caller<'a, State>;
    linker.func_wrap(WASI, "fd_write", move |guest: Guest, descriptor, vector, _: u32, count| {
        fd_write(guest, descriptor, vector, count, is_hesitant)
    })?;
    linker.func_wrap(WASI, "fd_read", move |guest: Guest, _: u32, vector, _: u32, count| {
        fd_read(guest, vector, count, is_hesitant)
    })?;
    linker.func_wrap(WASI, "fd_fdstat_get", |mut guest: Guest, _: u32, status: u32| {
        bytes(memory(&mut guest)?.0, status, 1)?[0] = REGULAR_FILE;
        Ok(0)
    })?;
    linker.func_wrap(WASI, "proc_exit", |mut guest: Guest, status: u32| {
        guest.data_mut().stop(Ending::Exit(status as u8))
    })?;
    linker.func_wrap(AUDIT, "begin", |mut guest: Guest, pool, element_size| {
        guest.data_mut().audit(|audit| audit.begin(pool, element_size))
    })?;
    linker.func_wrap(AUDIT, "end", |mut guest: Guest, pool| guest.data_mut().audit(|audit| audit.end(pool)))?;
    linker.func_wrap(AUDIT, "trim", |mut guest: Guest, pool| guest.data_mut().audit(|audit| audit.trim(pool)))?;
    linker.func_wrap(AUDIT, "own", |mut guest: Guest, pool, address, bytes| {
        guest.data_mut().audit(|audit| audit.own(pool, address, bytes))
    })?;
    linker.func_wrap(AUDIT, "access", |mut guest: Guest, pool, address, bytes, offset| {
        guest.data_mut().audit(|audit| audit.access(pool, address, bytes, offset))
    })?;
    Ok(linker)
}

fn memory<'a>(guest: &'a mut Caller<State>) -> Result<(&'a mut [u8], &'a mut State)> {
    let memory = guest.get_export("memory").and_then(|export| export.into_memory());
    Ok(memory.ok_or_else(|| Error::msg("the module exports no memory"))?.data_and_store_mut(guest))
}

fn bytes(memory: &mut [u8], address: u32, length: u32) -> Result<&mut [u8]> {
    let bytes = memory.get_mut(address as usize..address as usize + length as usize);
    bytes.ok_or_else(|| Error::msg("a buffer for the host is outside the memory"))
}

/// The first buffer of a vector. WASI lets a call move fewer bytes than it is offered.
fn first_buffer(memory: &mut [u8], vector: u32, most: usize) -> Result<&mut [u8]> {
    let entry = u64::from_le_bytes((&*bytes(memory, vector, 8)?).try_into()?);
    bytes(memory, entry as u32, most.min((entry >> 32) as usize) as u32)
}

fn fd_write(mut guest: Caller<State>, descriptor: u32, vector: u32, count: u32, is_hesitant: bool) -> Result<u32> {
    let (memory, state) = memory(&mut guest)?;
    let Some(most) = state.allowance(is_hesitant) else { return Ok(INTERRUPTED) };
    let buffer = first_buffer(memory, vector, most)?;
    if descriptor == 1 { &mut state.stdout } else { &mut state.stderr }.extend_from_slice(buffer);
    let length = buffer.len() as u32;
    bytes(memory, count, 4)?.copy_from_slice(&length.to_le_bytes());
    Ok(0)
}

fn fd_read(mut guest: Caller<State>, vector: u32, count: u32, is_hesitant: bool) -> Result<u32> {
    let (memory, state) = memory(&mut guest)?;
    let Some(most) = state.allowance(is_hesitant) else { return Ok(INTERRUPTED) };
    let length = std::io::Read::read(&mut state.stdin, first_buffer(memory, vector, most)?)? as u32;
    bytes(memory, count, 4)?.copy_from_slice(&length.to_le_bytes());
    Ok(0)
}
