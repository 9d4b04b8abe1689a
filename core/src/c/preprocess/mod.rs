//! The C preprocessor: one source file and its headers in, the parser's tokens out.
//!
//! A file is lexed once, however many units include it. The first error ends a unit, because what
//! follows a missing header or a broken macro would only mislead.

mod builtins;
mod condition;
mod definition;
mod directives;
mod expand;
mod file;
mod lexeme;
mod lexer;
mod listing;
mod messages;
mod pragma;
mod search;
mod substitute;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use self::builtins::{BUILTINS, Builtin};
use self::definition::Macro;
use self::expand::Pending;
use self::file::{LexedFile, LexedFiles};
use self::lexeme::{Kind, Lexeme, Spellings, Symbol};
use self::pragma::Pragmas;
use self::search::{Found, Search};
use super::token::{Token, TokenKind};
use crate::diagnostic::Problem;
use crate::input::Source;
use crate::options::{MacroOption, Options};
use crate::separate::{File, Listing, Settings};
use crate::source::{FileId, Sources, Span};

const MAX_INCLUDE_DEPTH: usize = 200;
/// Of macros in arguments, and of operators in a condition.
const MAX_NESTING: usize = 256;
/// In one unit, or in the result of one macro.
const MAX_TOKENS: usize = 8_000_000;
/// For one unit. A step is a token read or copied, or a byte of a token made by `#` or `##`.
const MAX_STEPS: usize = 40_000_000;
/// How many of the includes that lead to an error are shown.
const MAX_INCLUDE_NOTES: usize = 8;

type Result<T> = std::result::Result<T, Problem>;
type Macros = SecondaryMap<Symbol, Option<Rc<Macro>>>;

fn error(span: Span, message: impl Into<String>) -> Problem {
    Problem::error("preprocess", span, message)
}

fn check_length(tokens: usize, span: Span) -> Result<()> {
    if tokens > MAX_TOKENS {
        return Err(Problem::error("limit", span, "preprocessing makes more than 8 million tokens"));
    }
    Ok(())
}

pub struct Preprocessor<'a> {
    search: Search<'a>,
    spellings: Spellings,
    lexed: LexedFiles,
    /// The macros that a unit starts with, once they have been needed.
    library_macros: Option<Macros>,
    user_macros: Option<Macros>,
    /// For each header of the latest unit, the `#include` that last entered it.
    included_from: FxHashMap<FileId, Span>,
}

impl<'a> Preprocessor<'a> {
    pub fn new(inputs: &'a [Source], options: &'a Options) -> Self {
        Preprocessor {
            search: Search::new(inputs, options),
            spellings: Spellings::default(),
            lexed: LexedFiles::default(),
            library_macros: None,
            user_macros: None,
            included_from: FxHashMap::default(),
        }
    }

    /// One that keeps a copy of each header that it reads, for [`Self::into_headers`].
    pub fn recording(settings: Settings, options: &'a Options) -> Self {
        let mut preprocessor = Self::new(&[], options);
        preprocessor.search.settings = settings;
        preprocessor.search.recorded = Some(Vec::new());
        preprocessor
    }

    pub fn into_headers(self) -> Vec<File> {
        self.search.recorded.unwrap_or_default()
    }

    /// A source from an object brings its own headers and settings, which hold from here on.
    pub fn load(&mut self, files: &mut Sources, source: &'a Source) -> Result<FileId> {
        if let Some(context) = &source.context {
            self.search.switch_to(context);
            self.user_macros = None;
        }
        self.search.load(files, source)
    }

    pub fn load_library(&mut self, files: &mut Sources, path: &str, text: &str) -> FileId {
        self.search.load_library(files, path, text)
    }

    /// The tokens of one translation unit. After an error, there is only the end.
    pub fn run(
        &mut self,
        files: &mut Sources,
        file: FileId,
        is_library: bool,
        problems: &mut Vec<Problem>,
    ) -> Vec<Token> {
        let earlier = problems.len();
        self.included_from.clear();
        let macros = if is_library { self.library_macros(files, problems) } else { self.user_macros(files, problems) };
        let outcome =
            macros.and_then(|macros| self.start(files, file, is_library, macros, problems)?.whole()?.tokens());
        let mut tokens = outcome.unwrap_or_else(|problem| {
            problems.push(problem);
            Vec::new()
        });
        self.note_includes(&mut problems[earlier..]);
        let end = files[file].text.trim_end().len() as u32;
        let span = Span { file, start: end, end };
        tokens.push(Token { kind: TokenKind::End, text: "".into(), span, definition: None });
        tokens
    }

    /// One of the user's translation units as text. After an error, it is empty.
    pub fn list(&mut self, files: &mut Sources, file: FileId, listing: Listing, problems: &mut Vec<Problem>) -> String {
        let earlier = problems.len();
        let macros = self.user_macros(files, problems);
        let text =
            macros.and_then(|macros| self.start(files, file, false, macros, problems)?.whole()?.listing(listing));
        let text = text.map_err(|problem| problems.push(problem)).unwrap_or_default();
        self.note_includes(&mut problems[earlier..]);
        text
    }

    /// Adds to each problem in a header of the latest unit the chain of includes that leads there.
    pub fn note_includes(&self, problems: &mut [Problem]) {
        for problem in problems {
            let chain = std::iter::successors(problem.span, |span| self.included_from.get(&span.file).copied());
            problem
                .related
                .extend(chain.skip(1).take(MAX_INCLUDE_NOTES).map(|span| (Some(span), "included from here".into())));
        }
    }

    fn library_macros(&mut self, files: &mut Sources, warnings: &mut Vec<Problem>) -> Result<Macros> {
        if let Some(macros) = &self.library_macros {
            return Ok(macros.clone());
        }
        let mut macros = Macros::new();
        for &(name, builtin) in BUILTINS {
            macros[self.spellings.intern(name)] = Some(Rc::new(Macro::Builtin(builtin)));
        }
        let file = files.add("<built-in>", include_str!("predefined.h"));
        let macros = self.start(files, file, true, macros, warnings)?.final_macros()?;
        Ok(self.library_macros.insert(macros).clone())
    }

    fn user_macros(&mut self, files: &mut Sources, warnings: &mut Vec<Problem>) -> Result<Macros> {
        if let Some(macros) = &self.user_macros {
            return Ok(macros.clone());
        }
        let mut macros = self.library_macros(files, warnings)?;
        for option in &self.search.settings.macros.clone() {
            let directive = match option {
                MacroOption::Define(text) if text.contains('=') => format!("#define {}", text.replacen('=', " ", 1)),
                MacroOption::Define(name) => format!("#define {name} 1"),
                MacroOption::Undefine(name) => format!("#undef {name}"),
            };
            let file = files.add("<command line>", &directive.replace(['\n', '\r'], " "));
            macros = self.start(files, file, false, macros, warnings)?.final_macros()?;
        }
        Ok(self.user_macros.insert(macros).clone())
    }

    fn start<'u>(
        &'u mut self,
        files: &'u mut Sources,
        file: FileId,
        in_library: bool,
        macros: Macros,
        warnings: &'u mut Vec<Problem>,
    ) -> Result<Unit<'u, 'a>> {
        let lexed = self.lexed.get(files, file, &mut self.spellings)?;
        Ok(Unit {
            files,
            warnings,
            search: &mut self.search,
            spellings: &mut self.spellings,
            lexed: &mut self.lexed,
            included_from: &mut self.included_from,
            input: Input::new(lexed, Found { file, in_library, next_directory: 0 }),
            includers: Vec::new(),
            included_once: FxHashSet::default(),
            macros,
            disabled: SecondaryMap::new(),
            pending: Vec::new(),
            floors: Vec::new(),
            in_condition: false,
            pragmas: Pragmas::default(),
            counter: 0,
            steps: 0,
        })
    }
}

/// A file that is being read.
struct Input {
    file: Rc<LexedFile>,
    found: Found,
    position: usize,
    /// What `#line` set: an amount to add to line numbers, and a name.
    line_shift: u32,
    presumed_name: Option<String>,
}

impl Input {
    fn new(file: Rc<LexedFile>, found: Found) -> Self {
        Input { file, found, position: 0, line_shift: 0, presumed_name: None }
    }
}

/// The state of one translation unit.
struct Unit<'u, 'a> {
    files: &'u mut Sources,
    warnings: &'u mut Vec<Problem>,
    search: &'u mut Search<'a>,
    spellings: &'u mut Spellings,
    lexed: &'u mut LexedFiles,
    included_from: &'u mut FxHashMap<FileId, Span>,
    input: Input,
    includers: Vec<Input>,
    included_once: FxHashSet<FileId>,
    macros: Macros,
    disabled: SecondaryMap<Symbol, bool>,
    pending: Vec<Pending>,
    /// For each list that is being expanded alone, the height of `pending` that it must not read below.
    floors: Vec<usize>,
    in_condition: bool,
    pragmas: Pragmas,
    counter: u32,
    steps: usize,
}

impl Unit<'_, '_> {
    /// Makes the file a whole translation unit, by putting the headers of `-include` before it.
    fn whole(mut self) -> Result<Self> {
        let forced = &self.search.settings.forced_includes;
        if !forced.is_empty() && !self.input.found.in_library {
            let text: String = forced.iter().map(|name| format!("#include \"{name}\"\n")).collect();
            let file = self.files.add("<command line>", &text);
            let lexed = self.lexed.get(self.files, file, self.spellings)?;
            let input = Input::new(lexed, Found { file, ..self.input.found });
            self.includers.push(std::mem::replace(&mut self.input, input));
        }
        Ok(self)
    }

    fn final_macros(mut self) -> Result<Macros> {
        self.tokens()?;
        Ok(self.macros)
    }

    fn tokens(&mut self) -> Result<Vec<Token>> {
        let mut tokens = Vec::with_capacity(self.input.file.lexemes.len());
        while let Some(mut lexeme) = self.next_expanded()? {
            if let Some(Macro::Builtin(Builtin::Pragma)) = self.macros[lexeme.symbol].as_deref() {
                let Some(left_behind) = self.pragma_operator(&lexeme)? else { continue };
                lexeme = left_behind;
            }
            tokens.push(self.token(&lexeme)?);
            check_length(tokens.len(), lexeme.span)?;
        }
        Ok(tokens)
    }

    fn token(&self, lexeme: &Lexeme) -> Result<Token> {
        let mut text = self.spellings.shared(lexeme);
        let kind = match lexeme.kind {
            Kind::Identifier => TokenKind::Identifier,
            Kind::Number => TokenKind::Number,
            Kind::Character => TokenKind::Character,
            Kind::String => TokenKind::String,
            Kind::Pack(packing) => TokenKind::Pack(packing),
            Kind::Open | Kind::Close | Kind::Comma | Kind::Punctuator => TokenKind::Punctuator,
            Kind::Digraph => {
                text = Rc::from(match &*text {
                    "<:" => "[",
                    ":>" => "]",
                    "<%" => "{",
                    _ => "}",
                });
                TokenKind::Punctuator
            }
            Kind::Hash | Kind::Paste | Kind::HeaderName | Kind::Stray => {
                return Err(messages::stray(&text, lexeme.definition.unwrap_or(lexeme.span)));
            }
        };
        Ok(Token { kind, text, span: lexeme.span, definition: lexeme.definition })
    }

    fn is_defined(&self, name: &Lexeme) -> bool {
        self.macros[name.symbol].is_some()
    }

    /// A new lexeme, which takes the place of `place`.
    fn make(&mut self, kind: Kind, text: &str, place: Lexeme) -> Result<Lexeme> {
        self.spend(text.len(), place.span)?;
        Ok(Lexeme { kind, symbol: self.spellings.intern(text), ..place })
    }

    fn cannot_afford(&self, steps: usize) -> bool {
        self.steps + steps > MAX_STEPS
    }

    /// Bounds the time and memory that macros and includes can take, which is exponential at worst.
    fn spend(&mut self, steps: usize, span: Span) -> Result<()> {
        if self.cannot_afford(steps) {
            return Err(Problem::error(
                "limit",
                span,
                "expanding macros and includes takes more than 40 million steps",
            ));
        }
        self.steps += steps;
        Ok(())
    }
}
