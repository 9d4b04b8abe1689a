//! Files as people's editors save them, and files that are handed in by mistake.

use std::fs;

use crate::command_line::Project;

const HEADER: &str = "// café\n#define TWICE(x) \\\n  ((x) * 2)\n";
const LATTICE: &str =
    "// café\npartial order {\n  $public [sign = neg]\n  $secret [sign = pos]\n  $public < $secret\n}\n";
const LEAK: &str = "$secret int key;\nvoid show($public int n) {}\nint main(void) { show(key); }\n";

/// One file of each kind, and a command that reads it.
const C: (&str, &str) = ("a.c", "run a.c");
const H: (&str, &str) = ("a.h", "run includer.c");
const POOL: (&str, &str) = ("a.pool", "run a.pool");
const ORDER: (&str, &str) = ("a.lattice", "check --lattice a.lattice leak.c");

fn project() -> Project {
    let project = Project::new("");
    project.write("includer.c", "#include \"a.h\"\nint main(void) { return TWICE(21); }\n");
    project.write("leak.c", LEAK);
    project
}

fn windows_1252(text: &str) -> Vec<u8> {
    let byte = |character| match character {
        '€' => 0x80,
        '“' => 0x93,
        '”' => 0x94,
        _ => u8::try_from(character).unwrap(),
    };
    text.chars().map(byte).collect()
}

fn saved_forms(text: &str) -> [(&'static str, Vec<u8>); 9] {
    let marked = format!("\u{feff}{text}");
    [
        ("clean", text.into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE", marked.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("Windows-1252", windows_1252(text)),
        ("tabs", text.replace("  ", "\t\t").into()),
        ("no final newline", text.trim_end().into()),
    ]
}

#[test]
fn every_saved_form_gives_the_same_result() {
    let project = project();
    let program = format!("{HEADER}int main(void) {{ return TWICE(21); }}\n");
    for ((file, command), text, status, output) in [
        (C, program.as_str(), 42, ""),
        (H, HEADER, 42, ""),
        (POOL, "// café\n  print(42);\n", 0, "42\n"),
        (ORDER, LATTICE, 1, "error[qualifier]: argument 1 of `show` must be `$public`, but may be `$secret`"),
    ] {
        for (form, bytes) in saved_forms(text) {
            project.write(file, bytes);
            let run = project.expect(status, command);
            let printed = run.stdout_text() + run.stderr.lines().next().unwrap_or("");
            assert_eq!(printed, output, "{file}, {form}");
        }
    }
}

#[test]
fn every_saved_form_gives_the_same_line_and_column() {
    let project = project();
    for ((file, command), text, place) in [
        (C, "// x\nint main(void) {\n  /* é€ */ return nope;\n}\n", "3:19"),
        (H, "// x\n  /* é€ */ int x = nope;\n", "2:20"),
        (POOL, "// x\n  /* é€ */ print(nope);\n", "2:18"),
        (ORDER, "// x\npartial order {\n  /* é€ */ $a [sign = up]\n}\n", "3:23"),
    ] {
        for (form, bytes) in saved_forms(text) {
            project.write(file, bytes);
            let stderr = project.expect(1, command).stderr;
            assert!(stderr.contains(&format!("--> {file}:{place}\n")), "{form}: {stderr}");
        }
    }
}

#[test]
fn a_literal_keeps_its_windows_1252_bytes() {
    let project = project();
    project.write("a.c", windows_1252("#include <stdio.h>\nint main(void) { fputs(\"é\\n€!\", stdout); }"));
    assert_eq!(project.expect(0, "run a.c").stdout, b"\xe9\n\x80!");

    let pooled = |letter: &str, euro: &str| {
        let text = format!("poolinit(r, char) h;\nstatic char*r text[5] = {{ \"{letter}\\n{euro}!\" }};");
        format!("{text}\nint main() {{ print(cast '{euro}' to int); return 0; }}")
    };
    project.write("saved.pool", windows_1252(&pooled("é", "€")));
    project.write("escaped.pool", pooled("\\xe9", "\\x80"));
    let emitted = |file| project.expect(0, &format!("build --emit pool {file}")).stdout_text();
    assert_eq!(emitted("saved.pool"), emitted("escaped.pool"));
}

#[test]
fn names_and_paths_need_not_be_ascii_or_in_lower_case() {
    let project = project();
    project.write("é ü/größe.H", "int größe = 42;");
    project.write("é ü/主.C", "#include \"größe.H\"\nint main(void) { return größe; }");
    project.expect(42, "run 'é ü/主.C'");

    project.write("é ü/主.POOL", "int größe;\nint é;\né = 21;\ngröße = é * 2;\nprint(größe);");
    project.expect(0, "build 'é ü/主.POOL'");
    assert_eq!(project.expect(0, "run 主.wasm").stdout, b"42\n");

    project.write("é ü/主.LATTICE", LATTICE.replace("secret", "sécret"));
    project.write("leak.c", LEAK.replace("secret", "sécret"));
    let stderr = project.expect(1, "check --lattice 'é ü/主.LATTICE' leak.c").stderr;
    assert!(stderr.contains("but may be `$sécret`"), "{stderr}");
}

#[test]
fn a_word_processors_characters_are_named() {
    let project = project();
    for (file, command) in [C, H, POOL, ORDER] {
        for (text, cause) in [("“x”", "is a smart quote"), ("\u{a0}x", "is a no-break space")] {
            for bytes in [text.as_bytes().to_vec(), windows_1252(text)] {
                project.write(file, bytes);
                let stderr = project.expect(1, command).stderr;
                assert!(stderr.contains(cause) && stderr.contains(&format!("--> {file}:1:1\n")), "{stderr}");
            }
        }
    }
}

#[test]
fn cpp_is_named() {
    let project = project();
    for text in [
        "#include <iostream>",
        "using namespace std;",
        "class A { public: int x; };",
        "template <typename T> T same(T x) { return x; }",
        "int main() { int *p = new int[3]; }",
        "void swap(int &a, int &b) {}",
        "struct A { int x; int get() { return x; } };",
    ] {
        project.write("a.c", text);
        let stderr = project.expect(1, "check a.c").stderr;
        assert!(stderr.starts_with("error[unsupported]") && stderr.contains("C++"), "{stderr}");
    }
}

#[test]
fn a_missing_file_a_directory_and_an_empty_file_are_named() {
    let project = project();
    let says = |command: &str, message: &str| {
        let stderr = project.expect(1, command).stderr;
        assert!(stderr.contains(message), "{stderr}");
    };
    for (file, command) in [C, POOL, ORDER] {
        says(command, &format!("cannot read {file}: No such file"));
        fs::create_dir(project.path(file)).unwrap();
        says(command, &format!("cannot read {file}: Is a directory"));
        fs::remove_dir(project.path(file)).unwrap();
        project.write(file, "");
    }
    says(H.1, "cannot find the header `a.h`");
    fs::create_dir(project.path(H.0)).unwrap();
    says(H.1, "`a.h` is a directory");
    says(C.1, "`a.c` is empty");
    says(ORDER.1, "`a.lattice` is empty");
}

#[test]
fn a_file_that_is_given_by_mistake_is_named() {
    let project = project();
    project.write("a.h", HEADER);
    for name in ["notes.txt", "a.lattice", "a.pool"] {
        project.write(name, "");
    }
    project.expect(0, "build a.pool");
    for (status, command, warning) in [
        (42, "run includer.c notes.txt", "`notes.txt` is not a `.c` file"),
        (0, "check includer.c a.lattice", "A lattice goes after `--lattice`"),
        (1, "run includer.c includer.c", "`includer.c` is given twice"),
        (0, "run a.pool", "`a.pool` is empty"),
        (0, "run --checks exact a.wasm", "`a.wasm` is compiled already"),
    ] {
        let stderr = project.expect(status, command).stderr;
        assert!(stderr.starts_with("warning[input]") && stderr.contains(warning), "{stderr}");
    }
    assert_eq!(project.expect(42, "run includer.c a.h").stderr, "");
}

#[test]
fn a_source_is_not_replaced_by_a_module_or_an_object() {
    let project = project();
    project.write("a.h", HEADER);
    for command in ["cc -o leak.c includer.c", "cc -c -o leak.c includer.c", "build -o leak.c includer.c"] {
        assert!(project.expect(1, command).stderr.contains("it is a source file"));
        assert_eq!(project.read("leak.c"), LEAK.as_bytes());
    }
    project.expect(0, "build --emit pool -o main.pool includer.c");
    project.expect(42, "run main.pool");
}
