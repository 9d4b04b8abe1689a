//! A stranger's program reaches only the files that it is given, while it is compiled and while it runs.

use std::fs;
use std::os::unix::fs::symlink;

use poolc::{Options, Source};

use crate::command_line::Project;

#[test]
fn the_library_includes_only_what_was_handed_in() {
    let project = Project::new("");
    project.write("private.h", "int value;");
    project.write("src/private.h", "int value;");
    let path = |name: &str| project.path(name).display().to_string();
    let mut options = Options::default();
    options.include_directories = vec![path("src")];
    let program = |text: String| Source::new(path("src/main.c"), text + "\nint main(void) { return value; }");

    let absolute = format!("\"{}\"", path("private.h"));
    for header in ["\"private.h\"", "<private.h>", "\"../private.h\"", "<../private.h>", absolute.as_str()] {
        for directive in ["include", "include_next"] {
            let errors = poolc::check(&[program(format!("#{directive} {header}"))], &options).unwrap_err();
            assert!(errors[0].message.starts_with("cannot find the header"), "{header}: {}", errors[0].message);
        }
        let asks = program(format!("#if !__has_include({header})\nint value;\n#endif"));
        assert!(poolc::check(&[asks], &options).is_ok(), "{header}");

        let handed_in = |name: &str| Source::new(path(name), "int value;");
        let sources = [program(format!("#include {header}")), handed_in("private.h"), handed_in("src/private.h")];
        assert!(poolc::check(&sources, &options).is_ok(), "{header}");
    }
}

/// Prints what it could do with each path.
const VISITOR: &str = r#"#include <dirent.h>
#include <stdio.h>
#include <sys/stat.h>
int main(int count, char **paths) {
  for (int i = 1; i < count; i++) {
    struct stat status;
    if (fopen(paths[i], "r")) printf("read ");
    if (stat(paths[i], &status) == 0) printf("stat ");
    if (opendir(paths[i])) printf("list ");
    if (fopen(paths[i], "a")) printf("write ");
    puts("|");
  }
  if (rename("box/granted/data", "box/granted/../moved") == 0) puts("renamed");
  if (remove("box/granted/up/private") == 0) puts("removed");
  if (mkdir("box/granted/up/made", 0777) == 0) puts("made");
}"#;

#[test]
fn a_granted_directory_cannot_be_left_through_dots_or_links() {
    let project = Project::new("");
    project.write("visitor.c", VISITOR);
    project.write("box/private", "private");
    project.write("box/granted/data", "granted");
    fs::create_dir(project.path("box/granted/sub")).unwrap();
    let private = project.path("box/private").display().to_string();
    let links = [("inside", "data"), ("relative", "../private"), ("up", ".."), ("dangling", "../new")];
    for (link, target) in links.into_iter().chain([("absolute", private.as_str())]) {
        symlink(target, project.path(&format!("box/granted/{link}"))).unwrap();
    }

    let inside = ["data", "inside", "sub/../data"];
    let outside = ["..", "../private", "sub/../../private", "relative", "absolute", "up", "up/private", "dangling"];
    let paths: Vec<String> = inside.iter().chain(&outside).map(|path| format!("box/granted/{path}")).collect();
    let run = project.expect(0, &format!("run --dir box/granted visitor.c -- {} '{private}'", paths.join(" ")));
    assert_eq!(run.stdout_text(), "read stat write |\n".repeat(inside.len()) + &"|\n".repeat(outside.len() + 1));
    assert_eq!(project.read("box/private"), b"private");
    assert_eq!(fs::read_dir(project.path("box")).unwrap().count(), 2);
}
