//! Object files, in the format that docs/cc.md describes.
//!
//! Every later release must open what this one writes. So a record never changes its meaning, and
//! a new kind of record needs a new version.

use poolc::MacroOption;
use poolc_core::separate::{File, Settings, Unit};

pub const MAGIC: &[u8] = b"\0poolobj";
const VERSION: usize = 1;

/// A translation unit, and how it is linked.
pub struct Entry {
    pub unit: Unit,
    /// As the member of an archive is: only if it defines a name that is needed.
    pub on_demand: bool,
}

pub fn encode(entries: &[Entry]) -> Vec<u8> {
    let mut out = [MAGIC, format!(" {VERSION}\n").as_bytes()].concat();
    for Entry { unit: Unit { file, settings, headers, defines, needs }, on_demand } in entries {
        let Settings { quote_directories, include_directories, macros, forced_includes } = settings;
        let tags = [if *on_demand { "member" } else { "unit" }].into_iter().chain(std::iter::repeat("header"));
        for (tag, file) in tags.zip([file].into_iter().chain(headers)) {
            write_record(&mut out, tag, file.name.as_bytes());
            write_record(&mut out, "text", &file.bytes);
        }
        for option in macros {
            match option {
                MacroOption::Define(text) => write_record(&mut out, "-D", text.as_bytes()),
                MacroOption::Undefine(name) => write_record(&mut out, "-U", name.as_bytes()),
            }
        }
        for (tag, values) in [
            ("-iquote", quote_directories),
            ("-I", include_directories),
            ("-include", forced_includes),
            ("defines", defines),
            ("needs", needs),
        ] {
            values.iter().for_each(|value| write_record(&mut out, tag, value.as_bytes()));
        }
    }
    let checksum = checksum(&out);
    write_record(&mut out, "end", checksum.as_bytes());
    out
}

fn write_record(out: &mut Vec<u8>, tag: &str, value: &[u8]) {
    out.extend_from_slice(format!("{tag} {}\n", value.len()).as_bytes());
    out.extend_from_slice(value);
    out.push(b'\n');
}

fn checksum(bytes: &[u8]) -> String {
    format!("{:08x}", crc32fast::hash(bytes))
}

/// An error is the rest of a sentence that begins with the file's name.
pub fn decode(bytes: &[u8]) -> Result<Vec<Entry>, String> {
    let Some(rest) = bytes.strip_prefix(MAGIC) else {
        return Err(format!("is {}, not an object of poolc's: compile its source with `poolc cc -c`", describe(bytes)));
    };
    let mut reader = Reader { bytes, rest };
    let entries = match reader.line() {
        Some(("", VERSION)) => reader.entries(),
        Some(("", version)) if version > VERSION => {
            return Err(format!(
                "is from a newer poolc: its format is version {version}, and this release reads up to {VERSION}. \
                 Upgrade poolc, or compile the source again"
            ));
        }
        _ => None,
    };
    entries.ok_or_else(|| "is a damaged object: compile its source again".to_owned())
}

fn describe(bytes: &[u8]) -> &'static str {
    match bytes {
        [] => "empty",
        [0x7f, b'E', b'L', b'F', ..] => "an ELF file",
        [0xce | 0xcf, 0xfa, 0xed, 0xfe, ..] => "a Mach-O file",
        [0, b'a', b's', b'm', ..] => "a Wasm module or another compiler's Wasm object",
        [b'B', b'C', 0xc0, 0xde, ..] => "LLVM bitcode",
        _ => "in an unknown format",
    }
}

/// Each method yields `None` at damage.
struct Reader<'a> {
    bytes: &'a [u8],
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    /// A word, a space and a number.
    fn line(&mut self) -> Option<(&'a str, usize)> {
        let end = self.rest.iter().position(|&byte| byte == b'\n')?;
        let (word, number) = str::from_utf8(&self.rest[..end]).ok()?.split_once(' ')?;
        self.rest = &self.rest[end + 1..];
        Some((word, number.parse().ok()?))
    }

    fn record(&mut self) -> Option<(&'a str, &'a [u8])> {
        let (tag, length) = self.line()?;
        let (value, rest) = self.rest.split_at_checked(length)?;
        self.rest = rest.strip_prefix(b"\n")?;
        Some((tag, value))
    }

    fn file(&mut self, name: String) -> Option<File> {
        let ("text", bytes) = self.record()? else { return None };
        Some(File { name, bytes: bytes.to_vec() })
    }

    fn entries(&mut self) -> Option<Vec<Entry>> {
        let mut entries = Vec::new();
        loop {
            let before = &self.bytes[..self.bytes.len() - self.rest.len()];
            let (tag, value) = self.record()?;
            let value = String::from_utf8(value.to_vec()).ok()?;
            match tag {
                // Some archivers pad a member with line ends.
                "end" if self.rest.iter().any(|&byte| byte != b'\n') => return None,
                "end" => return (value == checksum(before)).then_some(entries),
                "unit" | "member" => {
                    let unit = Unit { file: self.file(value)?, ..Unit::default() };
                    entries.push(Entry { unit, on_demand: tag == "member" });
                }
                _ => self.add(&mut entries.last_mut()?.unit, tag, value)?,
            }
        }
    }

    fn add(&mut self, unit: &mut Unit, tag: &str, value: String) -> Option<()> {
        match tag {
            "header" => unit.headers.push(self.file(value)?),
            "-D" => unit.settings.macros.push(MacroOption::Define(value)),
            "-U" => unit.settings.macros.push(MacroOption::Undefine(value)),
            "-iquote" => unit.settings.quote_directories.push(value),
            "-I" => unit.settings.include_directories.push(value),
            "-include" => unit.settings.forced_includes.push(value),
            "defines" => unit.defines.push(value),
            "needs" => unit.needs.push(value),
            _ => return None,
        }
        Some(())
    }
}
