#!/usr/bin/env python3
"""Writes the constants and tables of src/math from their definitions. Needs mpmath."""

from collections.abc import Callable, Iterable
from pathlib import Path

from mpmath import mp, mpf

mp.prec = 400


def literal(value: mpf) -> str:
    if value == 0:
        return "0"
    digits, exponent = float(value).hex().split("p")
    return f"{digits.rstrip('0').rstrip('.')}p{int(exponent)}"


def to_multiple(value: mpf, exponent: int) -> mpf:
    return mp.ldexp(mp.nint(mp.ldexp(value, -exponent)), exponent)


def parts(value: mpf, *widths: int) -> list[mpf]:
    """Numbers with these counts of significant bits, whose sum is as near to `value` as can be."""
    result = []
    for width in widths:
        result.append(to_multiple(value, mp.frexp(value)[1] - width))
        value -= result[-1]
    return result


def log_parts(value: mpf) -> list[mpf]:
    head = to_multiple(value, -42)
    return [head, value - head]


def fit(function: Callable[[mpf], mpf], low: mpf, high: mpf, terms: int) -> list[mpf]:
    """The Chebyshev interpolant's coefficients, lowest power first."""
    return mp.chebyfit(function, [low, high], terms)[::-1]


def row(values: Iterable[mpf]) -> str:
    words = [literal(value) for value in values]
    lines = [", ".join(words[start : start + 4]) for start in range(0, len(words), 4)]
    return "{" + ",\n     ".join(lines) + "}"


def table(comment: str, name: str, rows: list[list[mpf]]) -> str:
    body = "".join(f"    {row(values)},\n" for values in rows)
    return f"{commented(comment)}static const double {name}[{len(rows)}][{len(rows[0])}] = {{\n{body}}};\n"


def constants(comment: str, names: str, values: list[mpf]) -> str:
    return commented(comment) + "".join(
        f"#define {name} {literal(value) if value > 0 else f'({literal(value)})'}\n"
        for name, value in zip(names.split(), values, strict=True)
    )


def polynomial(comment: str, name: str, coefficients: list[mpf]) -> str:
    """Two chains, of the even and of the odd powers, which the processor runs side by side."""
    lines = [f"static double {name}(double z) {{", "  double square = z * z;"]
    for chain, values in (("even", coefficients[::2]), ("odd", coefficients[1::2])):
        lines.append(f"  double {chain} = {literal(values[-1])};")
        lines += [f"  {chain} = {chain} * square {'+-'[value < 0]} {literal(abs(value))};" for value in values[-2::-1]]
    return commented(comment) + "\n".join([*lines, "  return even + z * odd;", "}\n"])


def commented(text: str) -> str:
    return "".join(f"// {line}\n" for line in text.split("\n"))


def write(name: str, *sections: str) -> None:
    path = Path(__file__).parent / "src" / "math" / name
    path.write_text("\n".join([commented("Written by core/libc/math_tables.py."), *sections]))


def log_row(step: int) -> list[mpf]:
    inverse = to_multiple(1 / (1 + mpf(step) / 128), -8)
    return [inverse, *log_parts(-mp.log(inverse))]


def sine_row(step: int) -> list[mpf]:
    return parts(mp.sinpi(mpf(step) / 32), 26, 53) + parts(mp.cospi(mpf(step) / 32), 26, 53)


def turn_bits() -> str:
    with mp.workprec(1400):
        words = [f"0x{int(mp.ldexp(1 / (2 * mp.pi), 64 * place)) % 2**64:016x}" for place in range(20)]
    body = "".join(f"    {', '.join(words[start : start + 4])},\n" for start in range(0, 20, 4))
    comment = commented("The bits of 1/(2 pi), starting 64 places before the point.")
    return f"{comment}static const unsigned long long turn_bits[20] = {{\n{body}}};\n"


def erfc_row(piece: int) -> list[mpf]:
    radius = mpf(2) ** (piece // 4 - 5)
    middle = radius * (9 + 2 * (piece % 4))
    first, second, *rest = fit(lambda d: mp.erfc(middle + d) * mp.exp((middle + d) ** 2), -radius, radius, 15)
    return parts(first, 53, 53) + parts(second, 53, 53) + rest


def gamma_zeros() -> list[list[mpf]]:
    def log_gamma(x: mpf) -> mpf:
        return mp.log(abs(mp.gamma(x)))

    # Between two poles, log |gamma| falls through 0 and rises through it again.
    zeros = [mpf(2), mpf(1)]
    for pole in range(-2, -20, -1):
        for near in (pole - mpf(2) ** -100, pole - 1 + mpf(2) ** -100):
            far = pole - mpf(0.5)
            for _ in range(250):
                middle = (near + far) / 2
                near, far = (middle, far) if log_gamma(middle) > 0 else (near, middle)
            if float(near) % 1 and abs(log_gamma(mpf(float(near)))) < 2**-9:
                zeros.append(near)
    return [
        parts(zero, 53, 53, 53) + parts(mp.psi(0, zero), 53, 53) + [mp.psi(n - 1, zero) / mp.factorial(n) for n in range(2, 8)]
        for zero in zeros
    ]


write(
    "constants.h",
    constants("pi, as a double and what it leaves.", "PI PI_TAIL", parts(+mp.pi, 53, 53)),
    constants("ln 2. Like those of the logarithm's table, the head is a multiple of 2^-42.", "LN2_HEAD LN2_TAIL", log_parts(+mp.ln2)),
    constants("ln 2 again. This head and the following ones have 26 bits.", "LN2_UPPER LN2_LOWER", parts(+mp.ln2, 26, 53)),
    constants("ln 10.", "LN10_UPPER LN10_LOWER", parts(+mp.ln10, 26, 53)),
    constants("1 / ln 2.", "LOG2E_UPPER LOG2E_LOWER", parts(1 / mp.ln2, 26, 53)),
    constants("1 / ln 10.", "LOG10E_UPPER LOG10E_LOWER", parts(1 / mp.ln10, 26, 53)),
)
write(
    "exp_table.h",
    constants("ln 2 / 128, with a head of 34 bits.", "STEP_HEAD STEP_TAIL", parts(mp.ln2 / 128, 34, 53)),
    table("Row j is 2^(j/128), as a double and what it leaves.", "powers", [parts(2 ** (mpf(j) / 128), 53, 53) for j in range(128)]),
)
write(
    "log_table.h",
    table(
        "Row j holds 1 / (1 + j/128) rounded to a multiple of 2^-8, and then minus the logarithm of that, as\n"
        "a multiple of 2^-42 and what it leaves.",
        "logarithms",
        [log_row(j) for j in range(129)],
    ),
)
write(
    "sine_table.h",
    constants("pi/32, in parts of 31, 31 and 53 bits.", "STEP_1 STEP_2 STEP_3", parts(mp.pi / 32, 31, 31, 53)),
    constants("pi/32, in parts of 26 and 53 bits.", "STEP_UPPER STEP_LOWER", parts(mp.pi / 32, 26, 53)),
    table("Row j is the sine and the cosine of j pi/32, each in parts of 26 and 53 bits.", "sines", [sine_row(j) for j in range(64)]),
    turn_bits(),
)
write(
    "atan_table.h",
    table(
        "The arctangents of the numbers of five significant bits from 1/16 to 32, each as a double and what it leaves.",
        "arctangents",
        [parts(mp.atan(mp.ldexp(16 + j % 16, j // 16 - 8)), 53, 53) for j in range(145)],
    ),
)
write(
    "asin_table.h",
    polynomial(
        "The Chebyshev interpolant of (asin(x) - x) / x^3, as a function of z = x^2 from 0 to 1/4.",
        "asin_series",
        fit(lambda z: (mp.asin(mp.sqrt(z)) / mp.sqrt(z) - 1) / z, mpf(0), mpf(0.25), 14),
    ),
)
write(
    "erf_table.h",
    constants("2 / sqrt(pi), as a double and what it leaves.", "SLOPE SLOPE_TAIL", parts(2 / mp.sqrt(mp.pi), 53, 53)),
    polynomial(
        "The Chebyshev interpolant of (erf(x) - SLOPE x) / x^3, as a function of z = x^2 from 0 to 1/16.",
        "erf_series",
        fit(lambda z: (mp.erf(mp.sqrt(z)) / mp.sqrt(z) - 2 / mp.sqrt(mp.pi)) / z, mpf(0), mpf(1) / 16, 8),
    ),
    table(
        "Each power of two from 1/4 on is cut into four pieces. A row is the Chebyshev interpolant of\n"
        "erfc(x) e^(x^2) on one piece, in powers of the distance from its middle. The first two coefficients\n"
        "take two doubles each.",
        "erfc_pieces",
        [erfc_row(piece) for piece in range(27)],
    ),
)
write(
    "gamma_table.h",
    constants("ln(2 pi) / 2, as a double and what it leaves.", "HALF_LN_TAU HALF_LN_TAU_TAIL", parts(mp.log(2 * mp.pi) / 2, 53, 53)),
    polynomial(
        "Stirling's series from its second term: the coefficients are B(2n) / (2n (2n - 1)), for n from 2 to 11.",
        "stirling_series",
        [mp.bernoulli(2 * n) / (2 * n * (2 * n - 1)) for n in range(2, 12)],
    ),
    table(
        "The zeros of ln |gamma| that doubles come close to. A row holds the zero in three doubles, the slope\n"
        "there in two, and Taylor's coefficients of the powers 2 to 7.",
        "gamma_zeros",
        gamma_zeros(),
    ),
)
