//! What a running C program cannot show: the tokens themselves, the search for headers, and the limits.

use super::*;

/// The tokens of the first file with spaces between them, or its error.
fn preprocess(inputs: &[(&str, &[u8])], options: &Options) -> std::result::Result<String, crate::Diagnostic> {
    let inputs: Vec<_> = inputs.iter().map(|&(name, bytes)| Source::new(name, bytes)).collect();
    let (mut files, mut problems) = (Sources::default(), Vec::new());
    let mut preprocessor = Preprocessor::new(&inputs, options);
    let file = preprocessor.load(&mut files, &inputs[0]).unwrap();
    let tokens = preprocessor.run(&mut files, file, false, &mut problems);
    let show = |token: &Token| match token.kind {
        TokenKind::Pack(packing) => format!("<{packing}>"),
        _ => token.text.to_string(),
    };
    match problems.pop() {
        Some(problem) => Err(problem.resolve(&files)),
        None => Ok(tokens[..tokens.len() - 1].iter().map(show).collect::<Vec<_>>().join(" ")),
    }
}

fn one(text: impl AsRef<[u8]>) -> std::result::Result<String, crate::Diagnostic> {
    preprocess(&[("a.c", text.as_ref())], &Options::default())
}

#[test]
fn macros_expand_as_in_gcc() {
    for (text, expected) in [
        ("#define a b a\n#define b a b\na b", "a b a b a b"),
        ("#define f(x) x f\nf(1)(2) f(f)(3)", "1 f ( 2 ) f f ( 3 )"),
        ("#define f(x) x*g\n#define g(x) f(x)\nf(2)(9)", "2 * 9 * g"),
        ("#define id(x) x\n#define m id(m\nm)", "m"),
        ("#define none\n#define f() 1\n#define id(x) x\nf none () id(f none ())", "f ( ) 1"),
        ("#define j(a,b,c) [a##b##c]\nj(1,,3) j(,,) j(,x y,z) j(<,<,=)", "[ 13 ] [ ] [ x yz ] [ <<= ]"),
        ("#define s(...) #__VA_ARGS__\ns( a  +/**/b,\n\"\\n\" '\"' <: )", r#""a + b, \"\\n\" '\"' <:""#),
        ("#define s(x) #x\n#define t(x) s(x)\n#define e\n#define n 1\nt(a e+n n)", r#""a +1 1""#),
        ("#define w(x) L ## #x\nw(a)", r#"L"a""#),
        ("#define p(f,rest...) (f,##rest)\np(1) p(1,) p(1,2,3)", "( 1 ) ( 1 , ) ( 1 , 2 , 3 )"),
        ("#define e\n#define o(a,...) a##__VA_OPT__(x a)##z #__VA_OPT__(a)\no(q,e) o(q,1)", r#"qz "" qx qz "q""#),
        ("#define o(e,...) a##__VA_OPT__(e##e b e##e)##c\no(,1) o(x,1) o()", "a b c axx b xxc ac"),
        ("#define f(x) [x]\nf(\n#ifdef f\n1\n#else\n2\n#endif\n)", "[ 1 ]"),
        ("#define two(x) x x\ntwo(__COUNTER__) __COUNTER__", "0 0 1"),
        ("%:define v<%\\ \n%>\nv ca\\\nf\\u00e9 $a 1'0 .5e+3", "{ } café $a 1'0 .5e+3"),
        ("#line 7 \"x\\\\y.c\"\n__LINE__ __FILE__\n# 20 \"z\" 2\n\n__LINE__", r#"7 "x\\y.c" 21"#),
        ("#define p(x) x\n#pragma pack(push,2)\np(_Pragma(\"pack(1)\") a)\n#pragma pack(pop)", "<2> <1> a <0>"),
    ] {
        assert_eq!(one(text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn headers_are_found_in_order() {
    let options = Options { include_directories: vec!["first".into(), "./second/".into()], ..Options::default() };
    let inputs: &[(&str, &[u8])] = &[
        ("src/a.c", b"#include \"x.h\"\n#include <x.h>\n#include \"../src/./once.h\"\n#include \"once.h\""),
        ("src/x.h", b"beside"),
        ("src/once.h", b"#pragma once\nonce"),
        ("first/x.h", b"first\n#include_next <x.h>"),
        ("second/x.h", b"second __FILE__ __has_include_next(<x.h>)"),
    ];
    assert_eq!(preprocess(inputs, &options).as_deref(), Ok(r#"beside first second "second/x.h" 0 once"#));
}

#[test]
fn only_the_reader_reaches_files_that_were_not_handed_in() {
    let inputs: &[(&str, &[u8])] = &[("a.c", b"#include \"Cargo.toml\"")];
    let mut options = Options::default();
    assert_eq!(preprocess(inputs, &options).unwrap_err().message, "cannot find the header `Cargo.toml`");
    options.read_header = Some(|path| Ok(path.into()));
    assert_eq!(preprocess(inputs, &options).as_deref(), Ok("Cargo . toml"));
}

#[test]
fn every_encoding_gives_the_same_tokens_and_columns() {
    let text = "#define a \\\r\n 1\r/* é */ a \"é\"";
    let utf16 = |unit: fn(u16) -> [u8; 2]| Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(unit));
    for bytes in [text.into(), format!("\u{feff}{text}").into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(one(bytes).as_deref(), Ok("1 \"é\""));
    }
    assert_eq!(one(b"/* \xe9 */ \"\xe91\" '\xff'").as_deref(), Ok(r#""\3511" '\377'"#));
    let error = one(b"/* \xe9\xe9 */ \x93a\x94").unwrap_err();
    assert_eq!((error.message.contains("smart quote"), error.location.unwrap().column), (true, 10));
}

#[test]
fn runaway_input_meets_a_limit() {
    let doubling: String = (0..40).map(|n| format!("#define m{n} m{0} m{0}\n", n + 1)).collect();
    for (text, limit) in [
        ("#include \"a.c\"".to_owned(), "includes are nested"),
        (format!("#define f(x) x\n{}{}", "f(".repeat(300), ")".repeat(300)), "macros are nested"),
        (format!("#if {}1\n#endif", "(".repeat(100_000)), "condition is nested"),
        (format!("{doubling}#define m40\nm0"), "steps"),
        (format!("#define j(x) x##x\n#define f(x) j(x)\n{}a{}", "f(".repeat(60), ")".repeat(60)), "steps"),
        (format!("#define f(x) x x x x x x x x x\n{}a{}", "f(".repeat(20), ")".repeat(20)), "tokens"),
    ] {
        let error = one(text).unwrap_err();
        assert!(error.code == "limit" && error.message.contains(limit), "{limit}: {}", error.message);
    }
}
