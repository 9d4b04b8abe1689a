//! A few of Csmith's programs. The `csmith` binary runs any number.

use std::fs;

use poolc_tests::csmith::{Verdict, compare};

use crate::poolc;

#[test]
fn checksums_agree_with_clang() {
    let folder = tempfile::tempdir().unwrap();
    let verdict = |seed| {
        compare(poolc(), folder.path(), seed, &["-O0", "-O2", "--checks=exact"])
            .unwrap_or_else(|failure| panic!("seed {seed}: {failure}"))
    };
    let agreed = (1..=8).filter(|&seed| verdict(seed) == Verdict::Agrees).count();
    assert!(agreed >= 5, "only {agreed} programs finish");
}

#[test]
fn a_wrong_checksum_is_noticed() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("1.c"), "int puts(const char *); int main(void) { puts(\"checksum = 1\"); }").unwrap();
    fs::write(folder.path().join("1.out"), "checksum = 2\n").unwrap();
    let failure = compare(poolc(), folder.path(), 1, &["-O2"]).unwrap_err().to_string();
    assert_eq!(failure, r#"-O2 prints "checksum = 1", and clang's build "checksum = 2""#);
}
