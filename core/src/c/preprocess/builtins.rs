//! The macros whose value is computed: `__LINE__`, `__has_include` and their like, and `defined`.

use super::lexeme::{Kind, Lexeme, quote};
use super::{Result, Unit, error};
use crate::c::library;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Builtin {
    Line,
    File,
    FileName,
    BaseFile,
    Counter,
    IncludeLevel,
    Pragma,
    HasInclude { is_next: bool },
    Has(Query),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Query {
    Attribute,
    StandardAttribute,
    Builtin,
    Feature,
}

pub const BUILTINS: &[(&str, Builtin)] = &[
    ("__LINE__", Builtin::Line),
    ("__FILE__", Builtin::File),
    ("__FILE_NAME__", Builtin::FileName),
    ("__BASE_FILE__", Builtin::BaseFile),
    ("__COUNTER__", Builtin::Counter),
    ("__INCLUDE_LEVEL__", Builtin::IncludeLevel),
    ("_Pragma", Builtin::Pragma),
    ("__has_include", Builtin::HasInclude { is_next: false }),
    ("__has_include_next", Builtin::HasInclude { is_next: true }),
    ("__has_attribute", Builtin::Has(Query::Attribute)),
    ("__has_c_attribute", Builtin::Has(Query::StandardAttribute)),
    ("__has_builtin", Builtin::Has(Query::Builtin)),
    ("__has_feature", Builtin::Has(Query::Feature)),
    ("__has_extension", Builtin::Has(Query::Feature)),
];

/// Those that the parser obeys, and those that are only advice.
const ATTRIBUTES: &str = "alias aligned cleanup constructor destructor gnu_inline mode packed weak \
    always_inline cold const deprecated fallthrough format format_arg hot malloc may_alias noinline nonnull \
    noreturn nothrow pure returns_nonnull unused used visibility warn_unused_result";

/// With the dates that C23 gives them.
const STANDARD_ATTRIBUTES: &[(&str, u32)] = &[
    ("deprecated", 201904),
    ("fallthrough", 201910),
    ("maybe_unused", 202106),
    ("nodiscard", 202003),
    ("noreturn", 202202),
    ("_Noreturn", 202202),
];

/// The `__builtin_` forms that the parser knows. The library defines the others.
const PARSED_BUILTINS: &str = "alloca assume assume_aligned choose_expr constant_p expect expect_with_probability \
    object_size offsetof prefetch types_compatible_p va_arg va_copy va_end va_start \
    add_overflow sub_overflow mul_overflow inf inff huge_val huge_valf fpclassify isfinite isinf isnan isnormal \
    signbit isgreater isgreaterequal isless islessequal islessgreater isunordered";

const FEATURES: &str = "c_alignas c_alignof c_generic_selections c_static_assert";

impl Query {
    fn answer(self, name: &str) -> u32 {
        let listed = |list: &str, name: &str| list.split(' ').any(|entry| entry == name);
        let bare = name.strip_prefix("__").and_then(|name| name.strip_suffix("__")).unwrap_or(name);
        match self {
            Query::Attribute => listed(ATTRIBUTES, bare) as u32,
            Query::StandardAttribute => match name.strip_prefix("gnu::") {
                Some(name) => Query::Attribute.answer(name),
                None => STANDARD_ATTRIBUTES.iter().find(|entry| entry.0 == bare).map_or(0, |entry| entry.1),
            },
            Query::Builtin => name.strip_prefix("__builtin_").is_some_and(|short| {
                listed(PARSED_BUILTINS, short)
                    || [name, short].into_iter().any(|name| library::source_defining(name).is_some())
            }) as u32,
            Query::Feature => listed(FEATURES, bare) as u32,
        }
    }
}

impl Unit<'_, '_> {
    /// What a use of `builtin`, whose `name` has just been read, expands to.
    pub fn builtin(&mut self, builtin: Builtin, name: Lexeme) -> Result<Lexeme> {
        let number = match builtin {
            // It takes effect only on its way to the parser, and so in order.
            Builtin::Pragma => return Ok(name),
            Builtin::File | Builtin::FileName | Builtin::BaseFile => {
                let input = self.includers.first().filter(|_| builtin == Builtin::BaseFile).unwrap_or(&self.input);
                let path = input.presumed_name.as_deref().unwrap_or(&self.files[input.file.id].name);
                let start = path.rfind('/').filter(|_| builtin == Builtin::FileName).map_or(0, |slash| slash + 1);
                return self.make(Kind::String, &quote(&path[start..]), name);
            }
            Builtin::Line => self.files[name.span.file].line_of(name.span.end).wrapping_add(self.input.line_shift),
            Builtin::IncludeLevel => self.includers.len() as u32,
            Builtin::Counter => {
                self.counter += 1;
                self.counter - 1
            }
            Builtin::HasInclude { is_next } => {
                let operand = self.operand(&name)?;
                let (header, span) = self.header(&operand, name.span)?;
                self.find(&header, span, is_next)?.is_some() as u32
            }
            Builtin::Has(query) => {
                let operand = self.operand(&name)?;
                query.answer(&self.spellings.join(&operand))
            }
        };
        self.make(Kind::Number, &number.to_string(), name)
    }

    /// What is in the parentheses after `name`.
    pub fn operand(&mut self, name: &Lexeme) -> Result<Vec<Lexeme>> {
        Ok(self.arguments(name, 0)?.0.pop().unwrap_or_default())
    }

    pub fn defined(&mut self, operator: Lexeme) -> Result<Lexeme> {
        let mut name = self.next_unexpanded()?;
        if name.is_some_and(|open| open.kind == Kind::Open) {
            name = self.next_unexpanded()?;
            if self.next_unexpanded()?.is_none_or(|close| close.kind != Kind::Close) {
                return Err(error(operator.span, "`defined(` must be followed by one name and `)`"));
            }
        }
        let name = name.filter(|name| name.kind == Kind::Identifier);
        let name = name.ok_or_else(|| error(operator.span, "`defined` must be followed by the name of a macro"))?;
        self.make(Kind::Number, if self.is_defined(&name) { "1" } else { "0" }, operator)
    }
}
