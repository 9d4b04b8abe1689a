//! Runs a guest on a thread of its own, and keeps the time.
//!
//! At the timeout the engine's epoch ticks, which interrupts running code. That cannot reach a guest
//! that is waiting in a host call, so after a short grace the supervisor leaves without it. The
//! guest then stops at its next loop or call, if it ever wakes.
//!
//! The hooks of a module that we did not compile get a fixed time, with or without limits. Without
//! them such a hook may spin on in its thread, as `_start` could have.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use poolc_core::{Diagnostic, Module};
use wasmtime::Engine;

use crate::guest::{Ending, Event, Guest, HOOK_TICKS, Limits, THREAD_STACK_BYTES, in_function, invalid};
use crate::outcome::Outcome;

/// The time that a guest has after its timeout, to stop and flush its output.
const GRACE: Duration = Duration::from_millis(500);

const FOREIGN_HOOK_TIME: Duration = Duration::from_secs(2);

/// `compiled` is the module that the guest was loaded from, if we compiled it.
pub(crate) fn supervise(guest: Guest, compiled: Option<&Module>) -> Result<Outcome, Diagnostic> {
    let (engine, limits) = (guest.engine().clone(), guest.limits);
    let (sender, events) = mpsc::channel();
    std::thread::Builder::new()
        .name("poolc guest".to_owned())
        .stack_size(THREAD_STACK_BYTES)
        .spawn(move || guest.run(sender))
        .map_err(|error| Diagnostic::new("io", &format!("cannot start the program's thread: {error}")))?;

    let ending = watch(events, &engine, limits, compiled.is_none().then_some(FOREIGN_HOOK_TIME));
    // These interrupt a hook that is still running.
    for _ in 0..HOOK_TICKS {
        engine.increment_epoch();
    }

    Ok(match ending {
        Ending::Outcome(outcome) => outcome,
        Ending::Fault(fault) => Outcome::Fault(
            compiled.and_then(|module| module.fault(&fault.report, fault.site, fault.caller)).unwrap_or(fault.report),
        ),
        Ending::StackOverflow(functions) => {
            let functions: Vec<&str> = functions.iter().map(String::as_str).collect();
            Outcome::Fault(match compiled {
                Some(module) => module.stack_overflow(&functions),
                None => in_function("stack-overflow", "the stack is used up", functions.first().copied()),
            })
        }
        Ending::Invalid(error) => return Err(error),
    })
}

/// Waits until the guest hangs up or has had all its time.
fn watch(events: Receiver<Event>, engine: &Engine, limits: Limits, hook_time: Option<Duration>) -> Ending {
    let from_now = |time: Option<Duration>| Instant::now().checked_add(time?);
    let mut run_deadline = from_now(limits.timeout);
    let mut hook_deadline = None;
    let mut timed_out = false;
    let mut ending = None;
    loop {
        let deadline = run_deadline.into_iter().chain(hook_deadline).min();
        let wait = deadline.map_or(Duration::MAX, |deadline| deadline.saturating_duration_since(Instant::now()));
        match events.recv_timeout(wait) {
            Ok(Event::Preparing) => hook_deadline = from_now(hook_time),
            Ok(Event::Running) => hook_deadline = None,
            Ok(Event::Ended(newer)) => {
                ending = Some(*newer);
                hook_deadline = from_now(hook_time);
            }
            Err(RecvTimeoutError::Timeout) if deadline == run_deadline && !timed_out => {
                engine.increment_epoch();
                timed_out = true;
                run_deadline = from_now(Some(GRACE));
            }
            Err(RecvTimeoutError::Timeout) if timed_out => {
                return ending.unwrap_or_else(|| Ending::Outcome(limits.timed_out()));
            }
            Err(RecvTimeoutError::Timeout) => {
                let stuck = || Ending::Invalid(invalid("the module's export `__poolc_quiet` does not return"));
                return ending.unwrap_or_else(stuck);
            }
            Err(RecvTimeoutError::Disconnected) => {
                let lost = || Ending::Outcome(Outcome::Trap(Diagnostic::new("trap", "the engine failed")));
                return ending.unwrap_or_else(lost);
            }
        }
    }
}
