//! Input and output, which the embedder provides.

use super::arithmetic::canonical;
use super::blocks::Cover;
use super::dependence::Origin;
use super::machine::{Machine, Result, Value};
use crate::check::tree::Expr;
use crate::fault::Use;
use crate::pooled::number::Number;
use crate::pooled::wasi::{HostCall, HostParameter};

const STDIN: u32 = 0;
const STDOUT: u32 = 1;
const ENOSYS: u16 = 52;

/// The world outside an interpreted program. An error is a WASI errno.
pub trait Host {
    /// Writes all the bytes. Descriptor 1 is standard output, which the interpreter does not buffer.
    fn write(&mut self, descriptor: u32, bytes: &[u8]) -> std::result::Result<(), u16>;

    /// Reads some bytes and yields their count, which is 0 at the end. By default there is no input.
    fn read(&mut self, _descriptor: u32, _buffer: &mut [u8]) -> std::result::Result<usize, u16> {
        Ok(0)
    }

    /// The program called `@flush()`.
    fn flush(&mut self) {}

    /// Any `@wasi_NAME(...)` but `fd_read` and `fd_write`. `numbers` are its integer arguments, and
    /// `buffers` hold its buffers and results, each in order. The host writes into the buffers.
    fn call(&mut self, _name: &str, _numbers: &[u64], _buffers: &mut [&mut [u8]]) -> std::result::Result<(), u16> {
        Err(ENOSYS)
    }
}

impl Machine<'_> {
    fn send(&mut self, descriptor: u32, bytes: &[u8]) -> std::result::Result<(), u16> {
        self.host.write(descriptor, bytes)?;
        if descriptor == STDOUT {
            self.output_length += bytes.len();
        }
        Ok(())
    }

    pub fn print(&mut self) -> Value {
        self.rule = "print";
        let value = self.pop();
        let line = format!("{}\n", self.observe(value) as i32);
        // Neither `print` nor `putchar` has a way to report an error.
        self.send(STDOUT, line.as_bytes()).ok();
        Value::default()
    }

    pub fn putchar(&mut self) -> Value {
        self.rule = "putchar";
        let value = self.pop();
        let byte = self.observe(value) as u8;
        self.send(STDOUT, &[byte]).ok();
        Value::default()
    }

    pub fn getchar(&mut self) -> Value {
        self.rule = "getchar";
        let mut byte = [0];
        match self.host.read(STDIN, &mut byte) {
            Ok(1) => Value::plain(byte[0]),
            _ => Value::plain(canonical(Number::Int, u64::MAX)),
        }
    }

    pub fn flush(&mut self) -> Value {
        self.rule = "flush";
        self.host.flush();
        Value::default()
    }

    /// Checks every buffer, lends the host a copy of each, and copies back those that it may write.
    pub fn host_call(&mut self, call: &HostCall, arguments: &[Expr]) -> Result<Value> {
        self.rule = "wasi";
        let values = self.values.split_off(self.values.len() - arguments.len());
        let mut arguments = arguments.iter().zip(values);
        let mut next = || arguments.next().expect("the checker counts the arguments");
        let (mut numbers, mut copies, mut targets) = (Vec::new(), Vec::new(), Vec::new());
        for &parameter in call.parameters {
            let (expr, value) = next();
            let length = match parameter {
                HostParameter::Word | HostParameter::Wide => {
                    let number = if parameter == HostParameter::Word { Number::Uint } else { Number::Uint64 };
                    numbers.push(canonical(number, self.observe(value)));
                    continue;
                }
                HostParameter::Input | HostParameter::Output => self.observe(next().1) as u32,
                HostParameter::Result(length) => length,
            };
            let is_input = parameter == HostParameter::Input;
            let (usage, cover) = if is_input { (Use::Read, Cover::Anything) } else { (Use::Write, Cover::NoPointers) };
            let place = (length != 0).then(|| self.block(usage, expr, value, length, cover)).transpose()?;
            if let Some(place) = place.filter(|_| is_input) {
                self.track(|tracker| tracker.is_plain(place.site, length).then_some(()));
            }
            copies.push(place.map_or_else(Vec::new, |place| self.bytes(place).to_vec()));
            targets.push(place.filter(|_| !is_input));
        }

        let before = copies.clone();
        let result = self.dispatch(call.name, &numbers, &mut copies);
        for ((place, old), new) in targets.into_iter().zip(before).zip(copies) {
            let Some(place) = place else { continue };
            // Buffers may overlap, so the bytes that the host left alone are not written back.
            for ((byte, old), new) in self.bytes(place).iter_mut().zip(old).zip(new) {
                *byte = if old == new { *byte } else { new };
            }
            self.objects.iter_mut().for_each(|objects| objects.clear(place.address, place.length));
            // Clocks, random bytes and the sizes of reads differ from host to host.
            let origin = if call.name == "fd_write" && result.is_ok() { Origin::Plain } else { Origin::Unknown };
            self.track(|tracker| tracker.write(place.site, place.length, origin));
        }
        Ok(Value::plain(result.err().unwrap_or(0)))
    }

    fn dispatch(&mut self, name: &str, numbers: &[u64], buffers: &mut [Vec<u8>]) -> std::result::Result<(), u16> {
        let count = match name {
            "fd_read" => self.host.read(numbers[0] as u32, &mut buffers[0])?,
            "fd_write" => self.send(numbers[0] as u32, &buffers[0]).map(|()| buffers[0].len())?,
            _ => return self.host.call(name, numbers, &mut Vec::from_iter(buffers.iter_mut().map(Vec::as_mut_slice))),
        };
        buffers[1].copy_from_slice(&(count as u32).to_le_bytes());
        Ok(())
    }
}
