// Written by core/libc/math_tables.py.

// pi, as a double and what it leaves.
#define PI 0x1.921fb54442d18p1
#define PI_TAIL 0x1.1a62633145c07p-53

// ln 2. Like those of the logarithm's table, the head is a multiple of 2^-42.
#define LN2_HEAD 0x1.62e42fefa38p-1
#define LN2_TAIL 0x1.ef35793c7673p-45

// ln 2 again. This head and the following ones have 26 bits.
#define LN2_UPPER 0x1.62e43p-1
#define LN2_LOWER (-0x1.05c610ca86c39p-29)

// ln 10.
#define LN10_UPPER 0x1.26bb1b8p1
#define LN10_LOWER 0x1.daaa8ac16ea57p-26

// 1 / ln 2.
#define LOG2E_UPPER 0x1.7154768p0
#define LOG2E_LOWER (-0x1.6a3e80f444178p-27)

// 1 / ln 10.
#define LOG10E_UPPER 0x1.bcb7b18p-2
#define LOG10E_LOWER (-0x1.6c8d78e6acaa4p-29)
