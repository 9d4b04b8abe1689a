//! Prints the figures as Markdown tables of ratios.

use crate::measure::{Figures, Method};

/// A program's name, and the figures of clang's build and then of each level of checks.
pub type Row<'a> = (&'a str, Vec<Figures>);

struct Table<'a> {
    unit: &'a str,
    figure: fn(&Figures) -> f64,
    /// The ratios to show, as the indices of two builds.
    ratios: &'a [(usize, usize)],
    /// The summary covers the programs for which clang's figure is above this.
    floor: f64,
}

pub fn print(method: &Method, memory_floor: f64, rows: &[Row]) {
    let builds: Vec<&str> = std::iter::once("clang").chain(method.checks.iter().map(String::as_str)).collect();
    let against_clang: Vec<_> = (1..builds.len()).map(|build| (build, 0)).collect();
    let mut against_both = against_clang.clone();
    if let Some(none) = builds.iter().position(|&build| build == "none") {
        against_both.extend((1..builds.len()).filter(|&build| build != none).map(|build| (build, none)));
    }

    println!("Run time, as CPU time. The least of {}.\n", rounds(method.rounds));
    Table { unit: "ms", figure: |figures| figures.run_milliseconds, ratios: &against_both, floor: 0.0 }
        .print(&builds, rows);
    println!(
        "\nPeak resident memory. The summary omits (in brackets) programs of up to {memory_floor} MB with clang.\n"
    );
    Table { unit: "MB", figure: |figures| figures.megabytes, ratios: &against_clang, floor: memory_floor }
        .print(&builds, rows);
    println!("\nSource to `.wasm`, as CPU time. The least of {}.\n", rounds(method.build_rounds));
    Table { unit: "ms", figure: |figures| figures.build_milliseconds, ratios: &against_clang, floor: 0.0 }
        .print(&builds, rows);
}

fn rounds(count: u32) -> String {
    format!("{count} round{}", if count == 1 { "" } else { "s" })
}

impl Table<'_> {
    fn print(&self, builds: &[&str], rows: &[Row]) {
        let mut heading = vec!["Program".to_owned(), format!("clang, {}", self.unit)];
        heading.extend(self.ratios.iter().map(|&(over, under)| format!("{} / {}", builds[over], builds[under])));
        let mut lines = vec![heading];

        let mut columns = vec![Vec::new(); self.ratios.len()];
        for (name, figures) in rows {
            let figure = |build: usize| (self.figure)(&figures[build]);
            let mut line = vec![(*name).to_owned(), format!("{:.0}", figure(0))];
            for (&(over, under), column) in self.ratios.iter().zip(&mut columns) {
                let ratio = figure(over) / figure(under);
                if figure(0) > self.floor {
                    column.push(ratio);
                    line.push(format!("{ratio:.2}"));
                } else {
                    line.push(format!("({ratio:.2})"));
                }
            }
            lines.push(line);
        }

        if columns.iter().all(|column| !column.is_empty()) {
            let summary = |name: &str, of: fn(&[f64]) -> f64| {
                let cells = columns.iter().map(|column| format!("{:.2}", of(column)));
                [name.to_owned(), String::new()].into_iter().chain(cells).collect()
            };
            lines.extend([summary("Geometric mean", geometric_mean), summary("Maximum", maximum)]);
        }
        print_aligned(lines);
    }
}

/// The first line is the heading. All columns but the first hold numbers.
fn print_aligned(mut lines: Vec<Vec<String>>) {
    let width = |column: usize| lines.iter().map(|line| line[column].len()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..lines[0].len()).map(width).collect();
    let right_aligned = widths[1..].iter().map(|width| "-".repeat(width - 1) + ":");
    lines.insert(1, std::iter::once("-".repeat(widths[0])).chain(right_aligned).collect());
    for line in lines {
        print!("| {:1$} |", line[0], widths[0]);
        for (cell, width) in line.iter().zip(&widths).skip(1) {
            print!(" {cell:>width$} |");
        }
        println!();
    }
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

fn maximum(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}
