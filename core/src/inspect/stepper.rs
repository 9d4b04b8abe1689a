//! Any state of the reference interpreter. A run is a function of its input, so going back is a replay.

use std::collections::VecDeque;

use serde_json::{Value, json};

use super::{heap, range};
use crate::interpret::{Host, Interpreter, Outcome};
use crate::program::Program;

/// These bound the work of one replay.
const MOST_STEPS: u32 = 2_000_000;
const MOST_MEMORY: u64 = 32 << 20;
/// Of more output than this, the end is kept.
const MOST_OUTPUT: usize = 64 << 10;

const EBADF: u16 = 8;
const ENOSYS: u16 = 52;
const ERANGE: u16 = 68;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Back,
}

/// Where a move may stop.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stride {
    Rule,
    /// After a step of the program's own code.
    Own,
    /// After the last of a line's steps.
    Line,
}

pub struct Position<'a> {
    /// The first is the program's name.
    pub arguments: &'a [String],
    pub input: &'a [u8],
    pub step: u32,
    pub movement: Option<(Direction, Stride)>,
}

pub fn step(program: &Program, position: &Position) -> Value {
    let from = position.step.min(MOST_STEPS);
    let target = match position.movement {
        None => from,
        Some((Direction::Forward, Stride::Rule)) => MOST_STEPS.min(from + 1),
        Some((direction, stride)) => find_stop(program, position, direction, stride),
    };

    let mut host = Replay::new(position);
    let mut interpreter = program.interpreter(&mut host, MOST_MEMORY);
    let (mut taken, mut last) = (0, Value::Null);
    while taken < target && interpreter.outcome().is_none() {
        let entry = interpreter.library_entry();
        taken += 1;
        if interpreter.run(1).is_none() && taken < target {
            continue;
        }
        let (step, library) = (interpreter.latest_step(), entry.is_some() && interpreter.library_entry().is_some());
        let place = range(&program.sources, entry.unwrap_or(Some(interpreter.span())));
        last = json!({"rule": step.rule, "description": step.description, "range": place, "library": library});
    }

    let mut state = heap::draw(program, &interpreter);
    state["outcome"] = outcome(&interpreter, taken);
    state["step"] = taken.into();
    state["last"] = last;
    drop(interpreter);
    state["output"] = String::from_utf8_lossy(host.output.make_contiguous()).into();
    state
}

fn outcome(interpreter: &Interpreter, taken: u32) -> Value {
    match interpreter.outcome() {
        Some(Outcome::Exit(status)) => json!({"kind": "exit", "status": status}),
        Some(Outcome::Fault(fault)) => json!({"kind": "fault", "diagnostic": fault.to_value()}),
        None if taken == MOST_STEPS => json!({"kind": "limit"}),
        None => Value::Null,
    }
}

/// The nearest stop after or before the position. The start and the end of the run are stops too.
fn find_stop(program: &Program, position: &Position, direction: Direction, stride: Stride) -> u32 {
    let mut host = Replay::new(position);
    let mut interpreter = program.interpreter(&mut host, MOST_MEMORY);
    let (from, mut earlier, mut latest_own) = (position.step.min(MOST_STEPS), 0, None);
    for taken in 1..=MOST_STEPS {
        let entry = interpreter.library_entry();
        let has_ended = interpreter.run(1).is_some();
        // The return from the library counts as a step of the call.
        let own = match entry {
            None => Some(interpreter.span()),
            Some(call) => call.filter(|_| interpreter.library_entry().is_none()),
        };
        let stop = match (stride, own) {
            (Stride::Rule, _) => Some(taken),
            (_, None) => None,
            (Stride::Own, Some(_)) => Some(taken),
            (Stride::Line, Some(span)) => {
                let line = (span.file, program.sources[span.file].line_of(span.start));
                latest_own.replace((taken, line)).filter(|&(_, previous)| previous != line).map(|(step, _)| step)
            }
        };
        match (direction, stop) {
            (Direction::Forward, Some(stop)) if stop > from => return stop,
            (Direction::Back, Some(stop)) if stop >= from || (has_ended && stop == taken) => break,
            (_, stop) => earlier = stop.unwrap_or(earlier),
        }
        if has_ended {
            break;
        }
    }
    if direction == Direction::Forward { MOST_STEPS } else { earlier }
}

/// A host that acts the same in every replay. Its clocks stand still, and its random bytes are 0.
struct Replay<'a> {
    arguments: &'a [String],
    input: &'a [u8],
    output: VecDeque<u8>,
}

impl<'a> Replay<'a> {
    fn new(position: &Position<'a>) -> Self {
        Replay { arguments: position.arguments, input: position.input, output: VecDeque::new() }
    }
}

impl Host for Replay<'_> {
    fn write(&mut self, descriptor: u32, bytes: &[u8]) -> Result<(), u16> {
        if !matches!(descriptor, 1 | 2) {
            return Err(EBADF);
        }
        self.output.extend(bytes);
        self.output.drain(..self.output.len().saturating_sub(MOST_OUTPUT));
        Ok(())
    }

    fn read(&mut self, descriptor: u32, buffer: &mut [u8]) -> Result<usize, u16> {
        if descriptor != 0 {
            return Err(EBADF);
        }
        let (part, rest) = self.input.split_at(buffer.len().min(self.input.len()));
        buffer[..part.len()].copy_from_slice(part);
        self.input = rest;
        Ok(part.len())
    }

    fn call(&mut self, name: &str, _numbers: &[u64], buffers: &mut [&mut [u8]]) -> Result<(), u16> {
        let strings = if name.starts_with("args") { self.arguments } else { &[] };
        let joined = || Vec::from_iter(strings.iter().flat_map(|string| string.bytes().chain([0])));
        match (name, buffers) {
            ("args_sizes_get" | "environ_sizes_get", [count, size]) => {
                count.copy_from_slice(&(strings.len() as u32).to_le_bytes());
                size.copy_from_slice(&(joined().len() as u32).to_le_bytes());
            }
            ("args_get" | "environ_get", [buffer]) => {
                let bytes = joined();
                buffer.get_mut(..bytes.len()).ok_or(ERANGE)?.copy_from_slice(&bytes);
            }
            ("clock_res_get" | "clock_time_get" | "random_get", [buffer]) => buffer.fill(0),
            ("sleep" | "fd_close", _) => {}
            ("fd_prestat_get", _) => return Err(EBADF),
            _ => return Err(ENOSYS),
        }
        Ok(())
    }
}
