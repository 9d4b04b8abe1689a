//! The report of a fault in the latest step.

use super::control::Frame;
use super::machine::Machine;
use crate::diagnostic::{MORE_FRAMES, Problem};
use crate::fault::{Fault, MOST_FRAMES};
use crate::source::Span;

impl<'a> Machine<'a> {
    /// The call by which the program has entered the library, if it is there.
    fn library_call(&self) -> Option<&Frame<'a>> {
        self.frames.get(self.frames.iter().rposition(|frame| !frame.function.library)? + 1)
    }

    /// Where the latest step is, as far as the program's own text goes.
    pub fn blamed_span(&self) -> Span {
        self.library_call().map_or(self.span, |frame| frame.call)
    }

    pub fn report(&mut self, fault: Fault) -> Problem {
        let finding = self.objects.as_mut().and_then(|objects| objects.finding.take());
        let (title, related) = finding.map(|finding| (finding.title, finding.notes)).unwrap_or_default();
        let (code, mut message) = title.unwrap_or_else(|| (fault.code(), fault.message().to_owned()));
        message.extend(self.library_call().map(|frame| format!(" in `{}`", frame.function.shown_name())));
        let call_stack = if self.objects.is_some() { self.call_stack() } else { Vec::new() };
        Problem { related, call_stack, ..Problem::error(code, self.blamed_span(), message) }
    }

    /// It leaves out the library, and calls that stand at their own function's name, which are made up.
    fn call_stack(&self) -> Vec<(Option<Span>, String)> {
        let frames = self.frames.iter().enumerate().rev().filter_map(|(depth, Frame { function, .. })| {
            let call = self.frames.get(depth + 1).map(|callee| callee.call);
            let is_shown = !function.library && call != Some(function.span);
            is_shown.then(|| (Some(call.unwrap_or(self.span)), function.shown_name().to_owned()))
        });
        let mut frames: Vec<_> = frames.take(MOST_FRAMES as usize + 1).collect();
        frames.iter_mut().skip(MOST_FRAMES as usize).for_each(|frame| *frame = (None, MORE_FRAMES.to_owned()));
        frames
    }
}
