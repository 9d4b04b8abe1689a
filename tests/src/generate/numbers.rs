//! Expressions that yield numbers. Each is a name, a literal, a call, or in parentheses.

use super::types::{DOUBLE, FLOAT, INT, INT64, Kind, NUMBERS, Number, Ty, UINT, UINT64, WIDE_INTEGERS};
use super::{Generator, Role};

const COMPARISONS: &[&str] = &["==", "!=", "<", "<=", ">", ">="];

pub fn cast(value: &str, ty: &str) -> String {
    format!("(cast {value} to {ty})")
}

impl Generator {
    fn literal(&mut self, number: Number) -> String {
        if number.is_float() {
            let edges = ["0.0", "(-0.0)", "0.5", "(-1.5)", "2.5", "0.1", "1e10", "(-3e9)", "1e19", "1e300", "1e-310"];
            let value =
                if self.percent(50) { self.pick(&edges).to_owned() } else { format!("{}.25", self.rng.u32(..300)) };
            return if number == FLOAT { cast(&value, "float") } else { value };
        }
        let bits = match self.rng.u32(..10) {
            0..5 => self.rng.u64(..12),
            5 => self.rng.u64(1..12).wrapping_neg(),
            6 | 7 => (1u64 << self.rng.u32(..8 * number.size)).wrapping_sub(self.rng.u64(..2)),
            8 => (1u64 << (8 * number.size - 1)).wrapping_sub(self.rng.u64(..2)),
            _ => self.rng.u64(..),
        };
        match number {
            INT if bits as i32 >= 0 => (bits as i32).to_string(),
            INT64 if bits as i64 >= 0 => format!("{bits}ll"),
            UINT => format!("{}u", bits as u32),
            UINT64 => format!("{bits:#x}ull"),
            _ => cast(&format!("{bits}ull"), number.name),
        }
    }

    /// An expression for the checker to evaluate.
    pub fn constant(&mut self, number: Number, depth: u32) -> String {
        match self.rng.u32(..4) {
            _ if depth == 0 => self.literal(number),
            0 if number.size >= 4 => {
                let op = self.pick(if number.is_float() { &["+", "-"][..] } else { &["+", "-", "*", "^", "<<", ">>"] });
                format!("({} {op} {})", self.constant(number, depth - 1), self.literal(number))
            }
            1 => {
                let from = self.pick(NUMBERS);
                cast(&self.literal(from), number.name)
            }
            _ => self.literal(number),
        }
    }

    pub fn number(&mut self, number: Number, depth: u32) -> String {
        let ty = Ty::Number(number);
        if depth == 0 {
            return match self.variable(|variable| matches!(variable.ty, Ty::Number(_))) {
                Some(variable) if variable.ty == ty => variable.name,
                Some(variable) if self.percent(55) => cast(&variable.name, number.name),
                _ => self.literal(number),
            };
        }
        let depth = depth - 1;
        let special = match self.rng.u32(..20) {
            0..5 => Some(self.load_as(number, depth)),
            5 | 6 => {
                let from = self.pick(NUMBERS);
                Some(cast(&self.number(from, depth), number.name))
            }
            7 => {
                let condition = self.condition(depth);
                let choice = format!("({condition} ? {} : {})", self.number(number, depth), self.number(number, depth));
                Some(cast(&choice, number.name))
            }
            8 => Some(cast(&self.comparison(depth), number.name)),
            9 => self.update(depth).map(|update| cast(&update, number.name)),
            10 => self.call_for_number(depth).map(|call| cast(&call, number.name)),
            11 if number.size >= 4 => Some(self.unary(number, depth)),
            12 => Some(cast(&self.miscellany(depth), number.name)),
            _ => None,
        };
        special.unwrap_or_else(|| self.binary(number, depth))
    }

    fn binary(&mut self, number: Number, depth: u32) -> String {
        let left = self.number(number, depth);
        let (op, right) = self.operator(number, depth);
        let result = format!("({left} {op} {right})");
        if number.size < 4 { cast(&result, number.name) } else { result }
    }

    /// A binary operator, and a right operand that suits it.
    fn operator(&mut self, number: Number, depth: u32) -> (&'static str, String) {
        let operators = ["+", "-", "*", "/", "+", "%", "&", "|", "^", "<<", ">>"];
        let op = self.pick(if number.is_float() { &operators[..4] } else { &operators });
        let right = match op {
            "<<" | ">>" => {
                let count = self.pick(WIDE_INTEGERS);
                self.number(count, depth)
            }
            "/" | "%" if !number.is_float() => self.divisor(number, depth),
            _ => self.number(number, depth),
        };
        (op, right)
    }

    fn divisor(&mut self, number: Number, depth: u32) -> String {
        if self.percent(40) {
            return cast(self.pick(&["1", "2", "3", "7", "8", "10", "64", "-1", "-4"]), number.name);
        }
        let value = self.number(number, depth);
        let right = cast(&format!("({value} | {})", cast("1", number.name)), number.name);
        if self.makes_mistake() { self.sooner_or_later(&right, &cast("0", number.name), number.name) } else { right }
    }

    fn unary(&mut self, number: Number, depth: u32) -> String {
        let operand = self.number(number, depth);
        if !number.is_float() {
            return format!("({}({operand}))", self.pick(&["-", "~", "@clz", "@ctz", "@popcount"]));
        }
        match self.rng.u32(..8) {
            0 => format!("@copysign({operand}, {})", self.literal(number)),
            1 => format!("@bits({})", self.number(if number == FLOAT { UINT } else { UINT64 }, depth)),
            _ => {
                format!("({}({operand}))", self.pick(&["-", "@sqrt", "@floor", "@ceil", "@trunc", "@nearest", "@abs"]))
            }
        }
    }

    /// An assignment to a numeric variable, as an expression.
    pub fn update(&mut self, depth: u32) -> Option<String> {
        let variable = self.variable(|v| matches!(v.ty, Ty::Number(_)) && v.role == Role::Writable)?;
        let (name, Ty::Number(number)) = (variable.name, variable.ty) else { return None };
        Some(match self.rng.u32(..4) {
            0 if !number.is_float() => self.pick(&["(@++)", "(@--)", "(++@)", "(--@)"]).replace('@', &name),
            1 | 2 if number.size >= 4 => {
                let (op, right) = self.operator(number, depth);
                format!("({name} {op}= {right})")
            }
            _ => format!("({name} = {})", self.number(number, depth)),
        })
    }

    /// The rarer sources of numbers, of any numeric type.
    fn miscellany(&mut self, depth: u32) -> String {
        match self.rng.u32(..6) {
            0 => "getchar()".to_owned(),
            1 => {
                let region = self.region();
                let element = self.type_text(&self.element(region));
                if self.is_unknown(region) { "sizeof(int64)".to_owned() } else { format!("sizeof({element})") }
            }
            2 => {
                // One more than is passed reads the end of the list.
                let count = self.rng.u32(..4);
                let types = Vec::from_iter((0..count).map(|_| self.pick(&[INT, UINT, INT64, UINT64])));
                let arguments = String::from_iter(types.into_iter().map(|ty| format!(", {}", self.number(ty, depth))));
                format!("total({}{arguments})", count + self.rng.u32(..2))
            }
            3 => format!("second_real(0, {}, {})", self.number(INT, 0), self.number(DOUBLE, depth)),
            _ if self.operations.is_empty() || !self.affords(20) => self.number(INT, depth),
            _ => {
                self.body.cost += 20 * self.body.weight;
                let kind = self.kind();
                format!("({})({}, {})", self.function_pointer(kind), self.number(INT, depth), self.number(INT, 0))
            }
        }
    }

    pub fn condition(&mut self, depth: u32) -> String {
        match self.rng.u32(..8) {
            0 => {
                let number = self.pick(NUMBERS);
                self.number(number, depth)
            }
            1 => {
                let (region, kind) = (self.region(), self.kind());
                self.nullable(region, kind, depth)
            }
            _ => self.comparison(depth),
        }
    }

    fn comparison(&mut self, depth: u32) -> String {
        let inner = depth.saturating_sub(1);
        match self.rng.u32(..10) {
            0 | 1 if depth > 0 => {
                format!("({} {} {})", self.condition(inner), self.pick(&["&&", "||"]), self.condition(inner))
            }
            2 if depth > 0 => format!("(!{})", self.condition(inner)),
            3 => {
                let region = self.region();
                let (left, right) = (self.pointer(region, Kind::Safe, 1, 0), self.nullable(region, Kind::Safe, inner));
                format!("({left} {} {right})", self.pick(&COMPARISONS[..2]))
            }
            _ => {
                let number = self.pick(NUMBERS);
                format!("({} {} {})", self.number(number, depth), self.pick(COMPARISONS), self.number(number, inner))
            }
        }
    }

    /// An `int` in `0..bound`.
    pub fn below(&mut self, bound: u32, depth: u32) -> String {
        let counter = self.variable(|v| v.ty == Ty::Number(INT) && (1..=bound).contains(&v.capacity));
        match (self.rng.u32(..10), counter) {
            (0..4, Some(counter)) => counter.name,
            (4, Some(counter)) => format!("({} - {})", bound - 1, counter.name),
            (5, _) if bound > 1 => format!("({} & {})", self.number(INT, depth), (1 << bound.ilog2()) - 1),
            (6, _) if bound > 1 => cast(&format!("{} % {bound}u", self.number(UINT, depth)), "int"),
            (7, _) => (bound - 1).to_string(),
            _ => self.rng.u32(..bound.min(4)).to_string(),
        }
    }

    pub fn show(&mut self, value: &str, number: Number) {
        self.line(match number {
            INT => format!("print({value});"),
            FLOAT | DOUBLE => format!("show_real({});", cast(value, "double")),
            _ => format!("show({});", cast(value, "int64")),
        });
    }
}
