#!/usr/bin/env python3
"""Writes src/wide/width_table.h from the Unicode data that Python carries."""

import textwrap
import unicodedata
from collections.abc import Callable
from pathlib import Path


def is_zero(code: int) -> bool:
    is_joining_jamo = 0x1160 <= code <= 0x11FF or 0xD7B0 <= code <= 0xD7FF
    return is_joining_jamo or unicodedata.category(chr(code)) in ("Mn", "Me", "Cf")


def is_wide(code: int) -> bool:
    return unicodedata.east_asian_width(chr(code)) in "WF"


def table(name: str, has: Callable[[int], bool]) -> str:
    """An unassigned code joins the run before it, which keeps the table short."""
    runs, start = [], 0
    for code in range(0x300, 0x110000):
        if unicodedata.category(chr(code)) != "Cn" and has(code) != len(runs) % 2:
            runs.append(code - start)
            start = code
    lines = textwrap.wrap(", ".join(map(str, runs + [0x110000 - start])), 116)
    return f"static const int {name}[] = {{\n" + "".join(f"  {line}\n" for line in lines) + "};\n"


HEAD = f"""// Written by width_table.py, from Unicode {unicodedata.unidata_version}.
// The lengths of the runs of codes that in turn lack and have a width.
"""
(Path(__file__).parent / "src/wide/width_table.h").write_text(HEAD + table("zero", is_zero) + table("wide", is_wide))
