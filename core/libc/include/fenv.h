// Wasm always rounds to nearest and keeps no exception flags, so no other mode and no flag is defined.
#ifndef _FENV_H
#define _FENV_H

typedef int fenv_t, fexcept_t;

#define FE_TONEAREST 0
#define FE_ALL_EXCEPT 0
#define FE_DFL_ENV ((const fenv_t *)0)

int fegetround(void), fesetround(int);
int feclearexcept(int), feraiseexcept(int), fetestexcept(int);
int fegetexceptflag(fexcept_t *, int), fesetexceptflag(const fexcept_t *, int);
int fegetenv(fenv_t *), feholdexcept(fenv_t *), fesetenv(const fenv_t *), feupdateenv(const fenv_t *);

#endif
