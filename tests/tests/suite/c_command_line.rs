//! The command line on C programs: gcc's options, headers, warnings and directories.

use crate::command_line::Project;

fn project(main: &str) -> Project {
    let project = Project::new("");
    project.write("main.c", main);
    project
}

#[test]
fn macros_are_defined_and_undefined_in_order() {
    let project = project("#ifndef N\n#define N 9\n#endif\nint main(void) { return N; }");
    for (status, options) in [
        (9, ""),
        (1, "-DN"),
        (5, "-D N=5"),
        (9, "-DN=5 -UN"),
        (6, "-DN=5 -U N -DN=6"),
        (8, "'-DTWICE(x)=x+x' '-DN=TWICE(4)'"),
        (1, "-DN=2==2"),
    ] {
        for command in ["run", "trace --quiet"] {
            assert_eq!(project.expect(status, &format!("{command} main.c {options}")).stderr, "");
        }
    }
    assert!(project.expect(1, "check -D3 main.c").stderr.contains("<command line>"));
}

#[test]
fn the_users_macros_and_headers_do_not_reach_the_library() {
    let project = project("int puts(const char *);\nint main(void) { puts(\"fine\"); }");
    project.write("own/stdio.h", "#error this is not the library's header");
    assert_eq!(project.expect(0, "run -Iown -DFILE=1 -U__SIZE_TYPE__ main.c").stdout, b"fine\n");
}

#[test]
fn headers_are_found_beside_the_includer_and_then_with_dash_i() {
    let project = project("#include <outer.h>\nint main(void) { return VALUE; }");
    project.write("a/outer.h", "#include \"inner.h\"");
    project.write("b/inner.h", "#define VALUE 2");
    project.write("c/inner.h", "#define VALUE 3");
    project.expect(2, "run -Ia -I b -Ic main.c");
    project.expect(3, "run -Imissing -Ia/ main.c -I./c -Ib");

    let error = project.expect(1, "check -Ia main.c").stderr;
    for part in ["cannot find the header `inner.h`", "a/outer.h:1:10", "included from here", "main.c:1:10"] {
        assert!(error.contains(part), "{error}");
    }
    project.write("a/inner.h", "#define VALUE 1");
    project.expect(1, "run -Ib -Ia main.c");
    project.expect(0, "check -Ib -Ia main.c");
}

#[test]
fn an_output_never_replaces_a_header() {
    let project = project("#include \"value.h\"\nint main(void) { return VALUE; }");
    project.write("value.h", "#define VALUE 0");
    assert!(project.expect(1, "build main.c -o value.h").stderr.contains("one of the input files"));
    assert_eq!(project.read("value.h"), b"#define VALUE 0");
}

#[test]
fn the_usual_gcc_flags_are_accepted_anywhere() {
    let project = project("int other(void);\nint main(int count, char **) { return count + other(); }");
    project.write("other.C", "int other(void) { return 10; }");
    let line = "-g -Wall -std=c99 main.c -O3 -Wl,-s -fno-common -pedantic other.C -lm -l c -ggdb3 -Os -O";
    project.expect(13, &format!("run {line} -- -g -Wall"));
    project.expect(11, &format!("trace --quiet {line}"));
    project.expect(0, &format!("check {line}"));
    project.expect(0, &format!("build {line}"));
    project.expect(11, "run main.wasm");
}

#[test]
fn dash_w_hides_warnings_but_not_errors() {
    let project = project("#warning careful\nint main(void) { return RESULT; }");
    assert!(project.expect(0, "run -DRESULT=0 main.c").stderr.starts_with("warning[c-warning]: #warning careful"));
    assert_eq!(project.expect(0, "run -w -DRESULT=0 main.c").stderr, "");
    assert!(project.expect(1, "run main.c").stderr.contains("careful"));
    assert!(project.expect(1, "run -w main.c").stderr.starts_with("error[c-type]"));
}

#[test]
fn a_cpp_file_is_not_taken_for_a_header() {
    let project = project("int main(void) {}");
    project.write("other.cpp", "class Other {};");
    assert!(project.expect(1, "check main.c other.cpp").stderr.contains("`other.cpp` is C++"));
}

#[test]
fn a_single_heap_needs_the_checks_off() {
    let project = project("int main(void) { return 3; }");
    assert!(project.expect(2, "run --single-heap main.c").stderr.contains("--checks none"));
    project.expect(3, "run --single-heap --checks none main.c");
}

#[test]
fn a_granted_directory_is_reached_by_the_path_that_granted_it() {
    let project = project("#include <stdio.h>\nint main(int n, char **paths) { return !fopen(paths[1], \"r\"); }");
    project.write("data/in.txt", "text");
    let data = project.path("data").display().to_string();
    for (status, directory, path) in [
        (0, ".", "data/in.txt"),
        (0, ".", "./main.c"),
        (0, "data", "data/in.txt"),
        (0, "./data/", "data/in.txt"),
        (0, "data", "./data/in.txt"),
        (0, &data, &format!("{data}/in.txt")),
        (1, "data", "main.c"),
        (1, "data", "data/../main.c"),
    ] {
        project.expect(status, &format!("run --dir '{directory}' main.c -- '{path}'"));
    }
}

#[test]
fn the_points_to_graph_is_emitted_for_graphviz() {
    let project = project(
        "#include <stdlib.h>\nstruct link { struct link *next; } *head;\nint main(void) { head = malloc(4); head->next = head; }",
    );
    let graph = project.expect(0, "build --emit dot main.c").stdout_text();
    assert!(graph.starts_with("digraph") && graph.contains("link") && graph.contains("->"), "{graph}");
}
