//! The examples in the pooled language, their twins in C, and the input that both read.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use poolc_tests::root;

use crate::Result;
use crate::programs::Program;

/// `examples/NAME.pool` and `tests/bench/pooled/NAME.c`, which read the size of their work from stdin.
struct Twins {
    name: &'static str,
    size: usize,
    quick_size: usize,
    input: fn(size: usize, out: &mut dyn Write) -> io::Result<()>,
}

const TWINS: &[Twins] = &[
    Twins { name: "binary-trees", size: 17, quick_size: 8, input: number },
    Twins { name: "hash-table", size: 20_000_000, quick_size: 20_000, input: number },
    Twins { name: "matrix-multiply", size: 700, quick_size: 30, input: number },
    Twins { name: "word-count", size: 10_000_000, quick_size: 10_000, input: words },
];

/// Writes the programs' input under `scratch`.
pub fn programs(quick: bool, scratch: &Path) -> Result<Vec<Program>> {
    let program = |twins: &Twins| {
        let name = twins.name;
        let stdin = scratch.join(name);
        let mut out = BufWriter::new(File::create(&stdin)?);
        (twins.input)(if quick { twins.quick_size } else { twins.size }, &mut out)?;
        out.flush()?;
        Ok(Program {
            name: name.to_owned(),
            folder: root().join("tests/bench/pooled"),
            sources: vec![format!("{name}.c").into()],
            pooled_twin: Some(root().join(format!("examples/{name}.pool"))),
            stdin: Some(stdin),
            ..Program::default()
        })
    };
    TWINS.iter().map(program).collect()
}

fn number(size: usize, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{size}")
}

/// Text from a vocabulary of 20,000 words, of which a few are common and most are rare.
fn words(count: usize, out: &mut dyn Write) -> io::Result<()> {
    let mut random = fastrand::Rng::with_seed(1);
    let vocabulary: Vec<Vec<u8>> =
        (0..20_000).map(|_| (0..random.usize(2..10)).map(|_| random.u8(b'a'..=b'z')).collect()).collect();
    for index in 1..=count {
        let rank = (vocabulary.len() as f64).powf(random.f64()) as usize;
        out.write_all(&vocabulary[rank - 1])?;
        out.write_all(if index % 12 == 0 { b"\n" } else { b" " })?;
    }
    Ok(())
}
