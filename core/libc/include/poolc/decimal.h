// Reads a floating-point number as `strtod` does, one character at a time: a sign, then decimal or
// hexadecimal digits with an exponent, `inf`, `infinity`, `nan` or `nan(...)`. The caller skips white
// space first. The state is the library's own, so one number is read at a time.
#ifndef _POOLC_DECIMAL_H
#define _POOLC_DECIMAL_H

void __poolc_decimal_start(void);
// Takes the character if a number can go on with it, and says whether it did. EOF is never taken.
int __poolc_decimal_feed(int character);
// How many of the characters taken make up a number: 1 after `1e+`, and 0 after `-` or `in`.
unsigned __poolc_decimal_length(void);
// That number, correctly rounded, or 0 if there is none. Overflow and underflow set `errno` to ERANGE.
double __poolc_decimal_double(void);
float __poolc_decimal_float(void);

#endif
