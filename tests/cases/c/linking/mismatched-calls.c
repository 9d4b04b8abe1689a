// A direct call is adapted to the definition, whatever this file declares.
// poolc: run parts/mismatched-calls.c
// poolc: trace --quiet parts/mismatched-calls.c
// oracle: none, as other compilers leave such calls undefined
int narrow(), two(int), none(int, int), nothing(void);
long wide(int);
int printf(const char *, int, int, int, int, double);

void main(argc, argv, envp, extra) char **argv, **envp; {
  int (*indirect)() = narrow;
  printf("%d %d %d %d %g\n", narrow('a' + 256, 2.5), indirect('b', 1.5), two(4), none(1, 2), (double)wide(-1));
  printf("%d %d %d %d %g\n", nothing(), sum(3, 1, 2, 3), ((int (*)(double))two)(6.9), *(char *)text(), argc + extra);
}
// stdout: 102 101 40 7 -2
// stdout: 0 6 60 116 1
