//! Generated programs against the interpreter and the audit, and proof that those two can fail.

use std::ops::Range;

use poolc_core::interpret::Outcome;
use poolc_core::{CheckKind, Checks};
use poolc_tests::audit::Audit;
use poolc_tests::differential::{Build, Reference, Tally};
use poolc_tests::generate;
use poolc_tests::sandbox::Sandbox;

fn agree(seeds: Range<u64>, checks: Checks) -> Tally {
    let (sandbox, mut tally) = (Sandbox::new().unwrap(), Tally { checks, ..Tally::default() });
    for seed in seeds {
        if let Err(failure) = tally.test(&sandbox, &generate::program(seed)) {
            panic!("seed {seed}: {failure}");
        }
    }
    // Agreement would say little if most programs were excluded, or stopped at once.
    assert!(tally.excluded_share() < 0.2, "{tally}");
    assert!(tally.endings["exit"] > tally.programs / 4 && tally.endings.len() >= 5, "{tally}");
    assert!(checks == Checks::Exact || tally.audited_accesses > 100 * tally.programs, "{tally}");
    tally
}

#[test]
fn first_programs_agree() {
    agree(0..150, Checks::Pool);
}

#[test]
fn second_programs_agree() {
    agree(150..300, Checks::Pool);
}

#[test]
fn programs_agree_under_exact_checks() {
    let tally = agree(300..500, Checks::Exact);
    assert!(["object-bounds", "use-after-free"].iter().all(|code| tally.endings.contains_key(*code)), "{tally}");
}

/// The first failure among the generated programs that fault, when they are built this way.
fn first_failure(sandbox: &Sandbox, build: Build, counts: impl Fn(&str) -> bool) -> Option<String> {
    let checks = if build.omit.is_some_and(CheckKind::is_exact) { Checks::Exact } else { Checks::Pool };
    let references = (0..1000).map(|seed| Reference::with(&generate::program(seed), checks).unwrap());
    let faulting = references.filter(|reference| matches!(reference.outcome, Outcome::Fault(_)));
    faulting.filter_map(|reference| reference.compare(sandbox, build).err()).find(|failure| counts(failure))
}

#[test]
fn omitting_any_kind_of_check_is_noticed() {
    let sandbox = Sandbox::new().unwrap();
    for &kind in CheckKind::ALL {
        let build = Build { optimise: true, audit: false, omit: Some(kind) };
        assert!(first_failure(&sandbox, build, |_| true).is_some(), "nothing misses the {} checks", kind.name());
    }
}

#[test]
fn the_audit_notices_omitted_memory_checks() {
    let sandbox = Sandbox::new().unwrap();
    for kind in [CheckKind::Uninit, CheckKind::PoolBounds, CheckKind::Alignment, CheckKind::Block] {
        let build = Build { optimise: false, audit: true, omit: Some(kind) };
        let breach = first_failure(&sandbox, build, |failure| failure.contains("breaks the guarantee"));
        assert!(breach.is_some(), "the audit does not miss the {} checks", kind.name());
    }
}

#[test]
fn the_audit_knows_what_each_pool_owns() {
    const ANYWHERE: u32 = u32::MAX;
    let mut audit = Audit::default();
    audit.begin(1, 12).unwrap();
    audit.begin(2, 4).unwrap();
    audit.own(1, 1200, 24).unwrap();
    audit.own(2, 1232, 4).unwrap();

    assert!(audit.access(1, 1216, 4, 4).is_ok());
    assert!(audit.access(1, 1216, 4, 8).is_err(), "another slot");
    assert!(audit.access(1, 1224, 4, 0).is_ok(), "slack");
    assert!(audit.access(1, 1232, 4, ANYWHERE).is_err(), "slack that another pool owns");
    assert!(audit.access(1, 1199, 2, ANYWHERE).is_err(), "before the object");
    assert!(audit.access(2, 1250, 4, ANYWHERE).is_err(), "beyond the slack");
    assert!(audit.own(2, 1220, 4).is_err(), "another pool's bytes");
    assert!(audit.own(1, 1204, 12).is_err(), "other element boundaries");
    assert!(audit.own(1, 1212, 12).is_ok(), "reuse");

    audit.end(1).unwrap();
    assert!(audit.access(1, 1200, 4, 0).is_err(), "an ended pool");
    assert!(audit.own(2, 1220, 4).is_ok(), "an ended pool's bytes");
}

/// The rule at which these statements first depend on addresses. `p` and `q` are objects of one pool.
fn dependence(statements: &str) -> Option<&'static str> {
    let text = format!(
        "poolinit(a, int) ha, (b, int) hb {{
           int*a p = poolalloc(ha, 4); int*a q = poolalloc(ha, 4); int*b only = poolalloc(hb, 4);
           {statements}
         }}"
    );
    Reference::new(&text).unwrap().dependence.map(|(rule, _)| rule)
}

#[test]
fn some_errors_have_a_definite_outcome() {
    for statements in [
        "(ha, &p[100000000]);",
        "(hb, &only[100]);",
        "(hb, &only[-1]);",
        "castint2ptr ha, cast only to int to int*a;",
        "castint2ptr ha, (cast p to int) + 22 to int*a;",
        "store 1, p; poolfree(ha, p); poolalloc(hb, 4); print(load p); poolfree(ha, p);",
        "store cast p to int, only; print(load castint2ptr ha, (load only) + 4 to int*a);",
        "print((cast (ha, &p[2]) to int) - cast p to int); print(p == q);",
        "int unused = (cast p to int) * 3;",
    ] {
        assert_eq!(dependence(statements), None, "{statements}");
    }
}

#[test]
fn others_depend_on_addresses() {
    for (statements, rule) in [
        ("print(cast p to int);", "print"),
        ("store cast p to int, q; if (load q > 100000) print(1);", "branch"),
        ("(ha, &p[100]);", "R40"),
        ("(hb, &only[4]);", "R40"),
        ("castint2ptr ha, 100000 to int*a;", "R31"),
        ("poolfree(ha, p); poolalloc(ha, 1); print(load p);", "print"),
        ("poolfree(ha, p); q = poolalloc(ha, 1); store 1, p; print(load q);", "print"),
        ("poolfree(ha, p); q = poolalloc(ha, 1); print(p == q);", "print"),
        ("poolfree(ha, p); poolalloc(ha, 1); poolfree(ha, p);", "R14"),
        ("poolfree(ha, p); print(load @malloc(ha, 4));", "print"),
        ("print(cast @bits(@sqrt(-1.0f)) to int);", "print"),
    ] {
        assert_eq!(dependence(statements), Some(rule), "{statements}");
    }
}

#[test]
fn output_before_the_dependence_is_kept() {
    let text = "poolinit(r, int) h { print(12); print(cast poolalloc(h, 1) to int); print(3); }";
    assert_eq!(Reference::new(text).unwrap().dependence, Some(("print", 3)));
}
