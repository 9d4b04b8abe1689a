//! Writes a C program of any size, for measuring how long poolc takes to compile.
//!
//! The program is a series of modules. Each is one of a few everyday kinds, has types of its own, uses
//! shared helpers and the C library, and calls into an earlier module. All of it is reached from `main`.

use std::fmt::Write;

const COMMON: &str = include_str!("common.c.in");

/// In these, `$N` is the module's number, `$E` that of an earlier one, and `$K` a small constant.
const MODULES: [&str; 5] = [
    include_str!("records.c.in"),
    include_str!("tree.c.in"),
    include_str!("machine.c.in"),
    include_str!("scanner.c.in"),
    include_str!("grid.c.in"),
];

/// A program of at least this many lines, which prints a checksum for each module.
pub fn program(lines: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut text, mut written, mut count) = (COMMON.to_owned(), COMMON.lines().count(), 0);
    while written < lines {
        count += 1;
        let template = MODULES[count % MODULES.len()];
        let (earlier, constant) = (random.usize(0..count), random.usize(3..40));
        let numbered = template.replace("$N", &count.to_string()).replace("$E", &earlier.to_string());
        text += &numbered.replace("$K", &constant.to_string());
        written += template.lines().count() + 1;
    }
    text += "\nint main(int argc, char **argv) {\n";
    for module in 1..=count {
        _ = writeln!(text, "  report({module}, run_{module}(argc));");
    }
    text + "  return 0;\n}\n"
}
