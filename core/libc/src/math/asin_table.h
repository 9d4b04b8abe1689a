// Written by core/libc/math_tables.py.

// The Chebyshev interpolant of (asin(x) - x) / x^3, as a function of z = x^2 from 0 to 1/4.
static double asin_series(double z) {
  double square = z * z;
  double even = -0x1.3b416bb7d9257p-6;
  even = even * square + 0x1.8f193743418ffp-9;
  even = even * square + 0x1.3b49de7121487p-7;
  even = even * square + 0x1.c990ad3d8fdcap-7;
  even = even * square + 0x1.6e8ba123e494cp-6;
  even = even * square + 0x1.6db6db6dac1ep-5;
  even = even * square + 0x1.5555555555555p-3;
  double odd = 0x1.e529c6fce9bb4p-6;
  odd = odd * square + 0x1.406192d124629p-6;
  odd = odd * square + 0x1.31622469ce5adp-7;
  odd = odd * square + 0x1.7b027ee1dd585p-7;
  odd = odd * square + 0x1.1c4efce23019fp-6;
  odd = odd * square + 0x1.f1c71c7a52ba3p-6;
  odd = odd * square + 0x1.3333333333388p-4;
  return even + z * odd;
}
