//! The limits on size, and large programs that are within them. The tests of nesting are with the diagnostics,
//! and the preprocessor has its own.

use poolc::{Options, Source};

use crate::command_line::Project;

fn repeat(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

#[track_caller]
fn exits_with(status: i32, text: &str) {
    let project = Project::new("");
    project.write("main.c", text);
    assert_eq!(project.expect(status, "run main.c").stderr, "");
}

#[test]
fn a_source_file_has_a_largest_size() {
    for name in ["big.c", "big.pool"] {
        let source = Source::new(name, vec![0u8; (256 << 20) + 1]);
        let errors = poolc::check(&[source], &Options::default()).unwrap_err();
        assert_eq!(errors[0].code, "limit");
        assert_eq!(errors[0].message, format!("`{name}` is larger than 256 MiB"));
    }
}

#[test]
fn types_and_objects_have_largest_sizes() {
    let project = Project::new("");
    let nested = repeat(300, |n| format!("struct s{} {{ struct s{n} x; }};", n + 1));
    for (text, message) in [
        (format!("int {}p;", "*".repeat(300)), "this type has more than 256 layers"),
        (format!("struct s0 {{ int x; }}; {nested}"), "structs and arrays nest more than 256 deep"),
        ("char a[] = {[0 ... 5000000] = 1};".to_owned(), "this initialiser expands to more than 4194304 values"),
        ("char a[1100000000], b[1];".to_owned(), "this is larger than 1 GiB"),
        ("char a[600000000], b[600000000];".to_owned(), "the statics add up to more than 1 GiB"),
    ] {
        project.write("main.c", text + "\nint main(int n, char **v) { extern char a[], b[]; return a[n] + b[n]; }");
        let stderr = project.expect(1, "check main.c").stderr;
        assert!(stderr.starts_with(&format!("error[limit]: {message}")), "{stderr:.300}");
    }
}

#[test]
fn ten_thousand_else_if_arms() {
    let arms = repeat(10_000, |n| format!("if (x == {n}) r = {}; else ", n % 100));
    exits_with(42, &format!("int main(int n, char **v) {{ int x = 9941 + n, r; {arms} r = 1; return r; }}"));
}

#[test]
fn a_hundred_thousand_values_in_an_initialiser() {
    let values = repeat(100_000, |n| format!("{n}, "));
    exits_with(42, &format!("int a[] = {{{values}}}; int main(int n, char **v) {{ return a[99941 + n] % 100; }}"));
}

#[test]
fn ten_thousand_functions_in_a_chain_or_a_cycle() {
    let prototypes = repeat(10_001, |n| format!("int f{n}(int *p);\n"));
    let links = repeat(10_000, |n| format!("int f{n}(int *p) {{ return --*p ? f{}(p) + 1 : 0; }}\n", n + 1));
    for last in ["*p", "f0(p)"] {
        let ends = format!("int f10000(int *p) {{ return {last}; }} int main(int n, char **v) {{ return f0(&n); }}");
        let project = Project::new("");
        project.write("main.c", format!("{prototypes}{links}{ends}"));
        assert_eq!(project.expect(0, "build main.c").stderr, "");
    }
}

#[test]
fn contexts_are_merged_in_a_call_graph_that_doubles_at_each_level() {
    let levels = repeat(40, |n| {
        let body = format!("Tree *t = f0(0); if (d) t->left = f{n}(d - 1), t->right = f{n}(d - 1); return t;");
        format!("Tree *f{}(int d) {{ {body} }}\n", n + 1)
    });
    let text = format!(
        "#include <stdlib.h>
        typedef struct Tree {{ struct Tree *left, *right; }} Tree;
        Tree *f0(int d) {{ return calloc(1, sizeof(Tree)); }}
        {levels}
        int main(int n, char **v) {{ Tree *t = f40(n + 1); return !!t->left->right + 2 * !t->right->left->left; }}"
    );
    exits_with(3, &text);
}

#[test]
fn a_pooled_file_has_a_most_tokens() {
    let errors = poolc::check(&[Source::new("big.pool", ";".repeat(16_000_001))], &Options::default()).unwrap_err();
    assert_eq!((&*errors[0].code, errors[0].location.as_ref().unwrap().column), ("limit", 16_000_001));
}

#[test]
fn a_sum_over_a_long_function_is_taken_in_parts() {
    let project = Project::new("");
    let steps = repeat(1000, |n| format!("sum ^= a[n + {n}];"));
    project.write("main.c", format!("int a[2000]; int main(int n, char **v) {{ int sum = 42; {steps} return sum; }}"));
    let text = project.expect(0, "build --emit wat main.c").stdout_text();
    assert!(text.matches("global.set $poolc.sink").count() >= 4);
    project.expect(42, "run main.c");
}
