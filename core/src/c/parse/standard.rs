//! What the compiler knows of the standard library without its headers: the types of its functions,
//! for implicit declarations and `__builtin_` names, and the header that a name comes from.

use crate::c::types::{Basic, Labels, Qualifiers, Signature, Type, Types};

/// A header, a type, and the functions that have it. A type is the result's letter and then the
/// parameters', as [`letter`] reads them, with `.` for `...`. A function whose type has an `r` comes in
/// three sizes, such as `sinf`, `sin` and `sinl`.
const FUNCTIONS: &[(&str, &str, &str)] = &[
    ("ctype.h", "ii", "isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper"),
    ("ctype.h", "ii", "isxdigit tolower toupper"),
    ("math.h", "rr", "acos acosh asin asinh atan atanh cbrt ceil cos cosh erf erfc exp exp2 expm1 fabs floor lgamma"),
    ("math.h", "rr", "log log10 log1p log2 logb nearbyint rint round sin sinh sqrt tan tanh tgamma trunc"),
    ("math.h", "rrr", "atan2 copysign fdim fmax fmin fmod hypot nextafter pow remainder"),
    ("math.h", "rrrr", "fma"),
    ("math.h", "rri", "ldexp scalbn"),
    ("math.h", "rrp", "frexp modf"),
    ("math.h", "ir", "ilogb"),
    ("math.h", "lr", "lrint lround"),
    ("math.h", "qr", "llrint llround"),
    ("stdio.h", "iS.", "printf scanf"),
    ("stdio.h", "ipS.", "fprintf fscanf"),
    ("stdio.h", "isS.", "sprintf"),
    ("stdio.h", "iSS.", "sscanf"),
    ("stdio.h", "iszS.", "snprintf"),
    ("stdio.h", "iSa", "vprintf"),
    ("stdio.h", "ipSa", "vfprintf"),
    ("stdio.h", "isSa", "vsprintf"),
    ("stdio.h", "iszSa", "vsnprintf"),
    ("stdio.h", "i", "getchar"),
    ("stdio.h", "ii", "putchar"),
    ("stdio.h", "iS", "puts"),
    ("stdio.h", "iip", "fputc putc"),
    ("stdio.h", "iSp", "fputs"),
    ("stdio.h", "zPzzp", "fwrite"),
    ("stdlib.h", "v", "abort"),
    ("stdlib.h", "vi", "exit _Exit"),
    ("stdlib.h", "ii", "abs"),
    ("stdlib.h", "ll", "labs"),
    ("stdlib.h", "qq", "llabs"),
    ("stdlib.h", "pz", "malloc"),
    ("stdlib.h", "pzz", "calloc aligned_alloc"),
    ("stdlib.h", "ppz", "realloc"),
    ("stdlib.h", "vp", "free"),
    ("stdlib.h", "iS", "atoi"),
    ("stdlib.h", "lS", "atol"),
    ("stdlib.h", "qS", "atoll"),
    ("stdlib.h", "dS", "atof"),
    ("stdlib.h", "dSp", "strtod"),
    ("stdlib.h", "sS", "getenv"),
    ("string.h", "ppPz", "memcpy memmove mempcpy"),
    ("string.h", "ppiz", "memset"),
    ("string.h", "iPPz", "memcmp"),
    ("string.h", "pPiz", "memchr"),
    ("string.h", "zS", "strlen"),
    ("string.h", "zSz", "strnlen"),
    ("string.h", "zSS", "strspn strcspn"),
    ("string.h", "iSS", "strcmp"),
    ("string.h", "iSSz", "strncmp"),
    ("string.h", "ssS", "strcpy strcat stpcpy strtok"),
    ("string.h", "ssSz", "strncpy strncat stpncpy"),
    ("string.h", "sSi", "strchr strrchr"),
    ("string.h", "sSS", "strstr strpbrk"),
    ("string.h", "sS", "strdup"),
    ("string.h", "sSz", "strndup"),
    ("strings.h", "vpz", "bzero"),
    ("strings.h", "vPpz", "bcopy"),
    ("strings.h", "iPPz", "bcmp"),
    ("strings.h", "iSS", "strcasecmp"),
    ("strings.h", "iSSz", "strncasecmp"),
    ("", "v", "__builtin_trap __builtin_unreachable"),
    ("", "iu", "__builtin_clz __builtin_ctz __builtin_popcount __builtin_parity"),
    ("", "iz", "__builtin_clzl __builtin_ctzl __builtin_popcountl __builtin_parityl"),
    ("", "iQ", "__builtin_clzll __builtin_ctzll __builtin_popcountll __builtin_parityll"),
    ("", "ii", "__builtin_ffs __builtin_clrsb"),
    ("", "il", "__builtin_ffsl __builtin_clrsbl"),
    ("", "iq", "__builtin_ffsll __builtin_clrsbll"),
    ("", "hh", "__builtin_bswap16"),
    ("", "uu", "__builtin_bswap32"),
    ("", "QQ", "__builtin_bswap64"),
    ("", "uuu", "__builtin_rotateleft32 __builtin_rotateright32"),
    ("", "QQQ", "__builtin_rotateleft64 __builtin_rotateright64"),
    ("", "Qd", "__poolc_double_bits"),
];

/// Other names that are often used without their header.
const NAMES: &[(&str, &str)] = &[
    ("assert.h", "assert"),
    ("errno.h", "errno EDOM ERANGE EINVAL ENOMEM ENOENT"),
    ("float.h", "DBL_MAX DBL_MIN DBL_EPSILON FLT_MAX FLT_MIN FLT_EPSILON"),
    ("limits.h", "CHAR_BIT INT_MAX INT_MIN UINT_MAX LONG_MAX LONG_MIN ULONG_MAX LLONG_MAX LLONG_MIN"),
    ("math.h", "M_PI M_E INFINITY NAN HUGE_VAL isnan isinf"),
    ("setjmp.h", "jmp_buf setjmp longjmp"),
    ("stdarg.h", "va_list va_start va_arg va_end va_copy"),
    ("stddef.h", "NULL size_t ptrdiff_t wchar_t offsetof"),
    ("stdint.h", "int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t intptr_t uintptr_t SIZE_MAX"),
    ("stdio.h", "FILE EOF stdin stdout stderr fopen fclose fflush fgets fgetc getc fread perror"),
    ("stdlib.h", "EXIT_SUCCESS EXIT_FAILURE RAND_MAX rand srand qsort bsearch strtol strtoul atexit"),
    ("time.h", "time_t clock_t CLOCKS_PER_SEC time clock"),
    ("unistd.h", "ssize_t read write close"),
];

/// The header and the type of a function, and what `r` means in that type.
fn find(name: &str) -> Option<(&'static str, &'static str, Basic)> {
    let sizes = [
        (Some(name), Basic::Double),
        (name.strip_suffix('f'), Basic::Float),
        (name.strip_suffix('l'), Basic::LongDouble),
    ];
    sizes.into_iter().find_map(|(stem, real)| {
        let stem = stem?;
        let mut rows = FUNCTIONS.iter().filter(|(_, letters, _)| real == Basic::Double || letters.contains('r'));
        rows.find(|(.., names)| names.split(' ').any(|name| name == stem))
            .map(|&(header, letters, _)| (header, letters, real))
    })
}

pub fn header_of(name: &str) -> Option<&'static str> {
    let listed =
        || NAMES.iter().find(|(_, names)| names.split(' ').any(|listed| listed == name)).map(|&(header, _)| header);
    find(name).map(|(header, ..)| header).filter(|header| !header.is_empty()).or_else(listed)
}

pub fn signature(types: &mut Types, name: &str) -> Option<Signature> {
    let (_, letters, real) = find(name)?;
    let mut parts = letters.trim_end_matches('.').chars().map(|code| letter(types, code, real));
    Some(Signature {
        rest_labels: Labels::NONE,
        result: parts.next()?,
        parameters: parts.collect(),
        variadic: letters.ends_with('.'),
        prototyped: true,
    })
}

fn letter(types: &mut Types, code: char, real: Basic) -> Type {
    let constant = |ty| Type { qualifiers: Qualifiers::CONST, ..ty };
    match code {
        'v' => Types::void(),
        'a' => Types::va_list(),
        'p' => types.pointer_to(Types::void()),
        'P' => types.pointer_to(constant(Types::void())),
        's' => types.pointer_to(Basic::Char.ty()),
        'S' => types.pointer_to(constant(Basic::Char.ty())),
        'h' => Basic::UnsignedShort.ty(),
        'i' => Basic::Int.ty(),
        'u' => Basic::UnsignedInt.ty(),
        'l' => Basic::Long.ty(),
        'z' => Basic::UnsignedLong.ty(),
        'q' => Basic::LongLong.ty(),
        'Q' => Basic::UnsignedLongLong.ty(),
        'd' => Basic::Double.ty(),
        _ => real.ty(),
    }
}
