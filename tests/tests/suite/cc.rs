//! `poolc cc`: gcc's command line, objects and archives.

use std::fs;
use std::process::Command;
use std::time::{Duration, SystemTime};

use poolc_tests::{process, root};

use crate::command_line::Project;

fn project(files: &[(&str, &str)]) -> Project {
    let project = Project::new("");
    files.iter().for_each(|(name, text)| project.write(name, text));
    project
}

impl Project {
    /// Runs a shell command, in which `$CC` is `poolc cc`. Yields its stdout.
    #[track_caller]
    fn shell(&self, line: &str) -> String {
        let mut command = Command::new("sh");
        command.args(["-c", line]).current_dir(self.path("")).env("CC", format!("{} cc", crate::poolc().display()));
        let run = process::run(&mut command, b"").unwrap();
        assert_eq!(run.status, 0, "{line}: {}", run.stderr);
        run.stdout_text()
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    #[track_caller]
    fn refuses(&self, arguments: &str, complaint: &str) {
        let error = self.expect(1, arguments).stderr;
        assert!(error.contains(complaint), "poolc {arguments}: {error}");
    }
}

#[test]
fn make_builds_a_project_and_rebuilds_what_a_header_changes() {
    let project = project(&[]);
    project.shell(&format!("cp -R '{}'/. .", root().join("tests/projects/shapes").display()));
    project.shell("make && test -x shapes");
    assert_eq!(project.expect(0, "run shapes").stdout, b"28.27 square cm\n");
    project.shell("make --question");

    project.write("include/shapes.h", project.text("include/shapes.h").replace("SIDE 3", "SIDE 1"));
    let header = fs::File::options().append(true).open(project.path("include/shapes.h")).unwrap();
    header.set_modified(SystemTime::now() + Duration::from_secs(5)).unwrap();
    let commands = project.shell("make");
    assert!(commands.contains("circle.c") && !commands.contains("square.c"), "{commands}");
    assert_eq!(project.expect(0, "run shapes").stdout, b"3.14 square cm\n");
}

#[test]
fn objects_link_to_the_same_module_as_their_sources() {
    let project = project(&[
        ("src/main.c", "#include \"pair.h\"\nint main(void) { struct Pair p = {1, 2}; return sum(&p); }"),
        ("src/pair.c", "#include \"pair.h\"\nint sum(struct Pair *p) { return p->a + p->b; }"),
        ("src/pair.h", "struct Pair { int a, b; }; int sum(struct Pair *);"),
    ]);
    project.expect(0, "build src/main.c src/pair.c");
    project.expect(0, "cc -c src/main.c src/pair.c");
    for command in ["cc main.o pair.o", "cc main.o src/pair.c", "build src/main.c pair.o -o a.out"] {
        project.expect(0, command);
        assert!(project.read("a.out") == project.read("main.wasm"), "{command}");
        fs::remove_file(project.path("a.out")).unwrap();
    }
    project.expect(0, "cc -r main.o pair.o -o both.o");
    project.expect(0, "check both.o");
    project.expect(3, "run both.o");
    project.expect(0, "cc --checks none -O0 both.o");
    assert!(project.read("a.out") != project.read("main.wasm"));
    project.expect(3, "run a.out");
}

#[test]
fn an_object_keeps_its_own_headers_and_options() {
    let part = "#include <config.h>\nint NAME(void) { return VALUE + FORCED; }";
    let project = project(&[
        ("a/part.c", part),
        ("a/config.h", "#define VALUE 1"),
        ("a/forced.h", "#define FORCED 10"),
        ("b/part.c", part),
        ("b/config.h", "#define VALUE 2"),
        ("b/quoted/config.h", "#error only for quotes"),
        ("main.c", "int a(void), b(void);\nint main(void) { return a() + b(); }"),
    ]);
    project.shell("cd a && $CC -c -I. -DNAME=a -include forced.h part.c -o ../a.o");
    project.shell("cd b && $CC -c -iquote quoted -isystem . -DNAME=x -UNAME -D NAME=b -DFORCED=20 part.c -o ../b.o");
    project.shell("rm -r a b");
    project.write("config.h", "#error a header on disk");
    project.expect(33, "run -I. -DVALUE=50 main.c a.o b.o");
}

#[test]
fn messages_come_once_and_show_the_original_source() {
    let project = project(&[
        ("src/main.c", "#warning careful\nint main(int count, char **words) {\n  return 1 / (count - 1);\n}"),
        ("bad.c", "int broken(void) { return missing; }"),
        ("worse.c", "#include \"absent.h\""),
        ("system/noisy.h", "#warning noisy"),
    ]);
    let errors = project.expect(1, "cc -c bad.c src/main.c worse.c").stderr;
    assert!(["bad.c:1:27", "careful", "worse.c:1:10"].iter().all(|part| errors.contains(part)), "{errors}");
    assert!(!project.path("bad.o").exists());
    assert_eq!(project.expect(0, "cc src/main.c").stderr.matches("warning[").count(), 1);
    assert_eq!(project.expect(0, "cc -w -fsyntax-only src/main.c").stderr, "");
    assert_eq!(project.expect(0, "cc -c -isystem system -include noisy.h -xc /dev/null -o /dev/null").stderr, "");

    project.shell("rm -r src");
    assert_eq!(project.expect(0, "cc main.o -o program").stderr, "");
    assert!(project.expect(134, "run program").stderr.contains("src/main.c:3:10"));
    assert!(project.expect(134, "run main.o").stderr.contains("3 |   return 1 / (count - 1);"));
    project.refuses("cc main.o main.o", "2 | int main(int count");
}

fn archive_project() -> Project {
    let announce = "int puts(const char *);\n__attribute__((constructor)) static void start(void) { puts(__FILE__); }";
    let main = "int first(void), optional(void) __attribute__((weak));\n\
        static inline int never(void) { int spare(void); return spare(); }\n\
        int main(void) { return first(); }";
    let project = project(&[
        ("main.c", main),
        ("first.c", "int second(void);\nint first(void) { return second(); }"),
        ("a-member-with-a-long-name.c", "int second(void) { return 7; }"),
        ("other.c", "int second(void) { return 8; }"),
        ("spare.c", &format!("{announce}\nint spare(void) {{ return 0; }}\nint optional(void) {{ return 0; }}")),
    ]);
    project.shell("$CC -c *.c");
    project
}

#[test]
fn only_the_members_that_are_needed_are_linked() {
    let project = archive_project();
    let members = ["spare.o", "a-member-with-a-long-name.o", "other.o", "first.o"];
    let list = members.join(" ");
    project.shell(&format!("ar rcs libindexed.a {list} && ar rcS libplain.a {list} && $CC -shared {list} -o libso.so"));
    project.shell(&format!("mkdir thin && ar rcT thin/libthin.a {list}"));
    let mut bsd = b"!<arch>\n".to_vec();
    let index = ("__.SYMDEF SORTED", vec![0; 8]);
    for (name, bytes) in [index].into_iter().chain(members.map(|name| (name, project.read(name)))) {
        let size = name.len() + bytes.len();
        bsd.extend(format!("#1/{:<13}{:<12}{:<6}{:<6}{:<8}{size:<10}`\n{name}", name.len(), 0, 0, 0, 644).bytes());
        bsd.extend(bytes.iter().chain(&b"\n"[..size % 2]));
    }
    project.write("libbsd.a", bsd);

    for library in ["-lindexed", "-l plain", "-l:libbsd.a", "-lthin", "-lso", "libplain.a libindexed.a"] {
        project.expect(0, &format!("cc {library} main.o -L. -L thin -lm"));
        assert_eq!(project.expect(7, "run a.out").stdout, b"", "{library}");
    }
    project.expect(8, "run main.c other.o libplain.a");
}

#[test]
fn members_can_be_asked_for() {
    let project = archive_project();
    project.shell("ar rc libmain.a main.o first.o other.o && ar rc libspare.a spare.o");
    for spare in ["-u spare -lspare", "-Wl,--whole-archive -lspare -Wl,--no-whole-archive"] {
        project.expect(0, &format!("cc -L. {spare} -lmain"));
        assert_eq!(project.expect(8, "run a.out").stdout, b"spare.c\n");
    }
    project.expect(0, "cc --lib --export first libmain.a");
    project.expect(0, "build --lib --export first first.c other.c");
    assert!(project.read("a.out") == project.read("first.wasm"));
    project.refuses("cc libspare.a", "defines `main`");
    project.refuses("cc main.o libspare.a", "`first` is undefined");
    project.refuses("cc main.o -L. -lmain -labsent", "cannot find -labsent");
}

#[test]
fn a_version_1_object_still_links() {
    let project = project(&[]);
    project.write("old.o", fs::read(root().join("tests/projects/version-1.o")).unwrap());
    assert_eq!(project.expect(0, "run old.o").stdout, b"version 1: quoted, forced, 42\n");
}

#[test]
fn foreign_damaged_and_newer_objects_are_refused() {
    let project = project(&[("main.c", "int main(void) { return 0; }"), ("empty.o", "")]);
    project.shell("gcc -c main.c -o native.o && ar rc libnative.a native.o && $CC -c main.c && ar rc libgood.a main.o");
    project.refuses("cc native.o", "`native.o` is an ELF file");
    project.refuses("run libnative.a", "`libnative.a(native.o)` is an ELF file");
    project.refuses("check empty.o", "`empty.o` is empty");

    let good = project.text("main.o");
    for damaged in [&good[..9], &good[..good.len() / 2], &good.replace("return 0", "return 1"), &(good.clone() + "x")] {
        project.write("bad.o", damaged);
        project.refuses("cc bad.o", "`bad.o` is a damaged object");
    }
    project.write("bad.o", good.replace("poolobj 1", "poolobj 2"));
    project.refuses("cc bad.o", "`bad.o` is from a newer poolc");
    let archive = project.read("libgood.a");
    for length in [20, archive.len() - 20] {
        project.write("bad.a", &archive[..length]);
        project.refuses("cc bad.a", "`bad.a` is a damaged archive");
    }
    assert!(!project.path("a.out").exists());
}

#[test]
fn preprocessed_text_keeps_lines_and_tokens_apart() {
    let main = "#include \"a.h\"\n#define NEG -\n#define ID(x) x\n\n  int x = -NEG 1 + ID(a)ID(b);\n@ __LINE__\n\
        _Pragma(\"pack(2)\") last";
    let project = project(&[("main.c", main), ("a.h", "int a;")]);
    assert_eq!(
        project.shell("$CC -E main.c"),
        "# 1 \"main.c\"\n# 1 \"a.h\"\nint a;\n# 5 \"main.c\"\n  int x = - - 1 + a b;\n@ 6\n#pragma pack(2)\n\
         # 7 \"main.c\"\nlast\n"
    );
    assert_eq!(project.shell("echo 'N __FILE__' | $CC -E -P -DN=4 -"), "4 \"<stdin>\"\n");
    let macros = project.shell("$CC -E -dM -DN main.c");
    assert!(
        ["#define ID(x) x", "#define N 1", "#define __wasi__ 1"]
            .iter()
            .all(|it| macros.lines().any(|line| line == *it))
    );

    project.write("hello.c", "#include <stdio.h>\n#include <stdlib.h>\nint main(void) { puts(\"hi\"); exit(4); }");
    project.shell("$CC -E hello.c -o hello.i && $CC -x c - < hello.i");
    assert_eq!(project.expect(4, "run a.out").stdout, b"hi\n");
}

#[test]
fn rules_for_make_name_the_headers() {
    let main = "#include <stdio.h>\n#include \"my $.h\"\n#include <s.h>";
    let project = project(&[("src/a.c", main), ("src/my $.h", ""), ("system/s.h", ""), ("out/keep", "")]);
    let cc = |options: &str| project.shell(&format!("$CC -isystem system src/a.c {options}"));
    assert_eq!(cc("-M"), "a.o: src/a.c src/my\\ $$.h system/s.h\n");
    assert_eq!(cc("-MM -MP -MT '$(A)' -MQ '$b'"), "$(A) $$b: src/a.c src/my\\ $$.h\nsrc/my\\ $$.h:\n");
    assert!(!project.path("a.o").exists());
    for (options, file, start) in [
        ("-c -MD", "a.d", "a.o: src/a.c"),
        ("-c -MMD -o out/b.c.o", "out/b.c.d", "out/b.c.o: src/a.c"),
        ("-c -MD -MF rules -MT all", "rules", "all: src/a.c"),
        ("-c -Wp,-MMD,passed", "passed", "a.o: src/a.c"),
    ] {
        cc(options);
        assert!(project.text(file).starts_with(start), "{options}");
    }
}

#[test]
fn response_files_are_read_as_gcc_reads_them() {
    let project = project(&[
        ("my main.c", "int main(void) { return sizeof TEXT; }"),
        ("outer", "'my main.c'\n@inner -o my\\ program"),
        ("inner", r#""-DTEXT=\"a #\"""#),
        ("endless", "@endless"),
    ]);
    project.expect(0, "cc @outer");
    project.expect(4, "run 'my program'");
    project.refuses("cc @endless", "name itself");
    project.refuses("cc @absent", "cannot read absent");
}

#[test]
fn only_cmakes_probe_sees_a_gcc_that_knows_c17() {
    let project = project(&[("id/CMakeCCompilerId.c", "__GNUC__"), ("main.c", "__GNUC__")]);
    assert_eq!(project.shell("$CC -E -P id/CMakeCCompilerId.c main.c"), "12\n4\n");
}

#[test]
fn questions_are_answered_and_bad_usage_exits_with_1() {
    let project = project(&[("a.c", "int main(void) {}"), ("b.c", "")]);
    assert_eq!(project.shell("$CC -dumpmachine"), "wasm32-wasi\n");
    assert!(project.shell("$CC --version").starts_with(&format!("poolc {}", project.shell("$CC -dumpversion"))));
    for (arguments, complaint) in [
        ("", "no input files"),
        ("a.c -o", "`-o` needs a value"),
        ("a.c --unheard-of", "is not an option"),
        ("-c a.c b.c -o both.o", "there are several"),
        ("-x c++ a.c", "only C"),
        ("-S a.c", "not supported"),
        ("--checks some a.c", "invalid value"),
        ("absent.c", "cannot read absent.c"),
        ("-c a.c -o a.c", "one of the input files"),
    ] {
        project.refuses(&format!("cc {arguments}"), complaint);
    }
}
