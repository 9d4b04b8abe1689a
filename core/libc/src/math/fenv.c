// provides: fegetround fesetround feclearexcept feraiseexcept fetestexcept fegetexceptflag fesetexceptflag
// provides: fegetenv feholdexcept fesetenv feupdateenv
// There is one environment. A request for any other fails.
#include <fenv.h>

int fegetround(void) { return FE_TONEAREST; }
int fesetround(int mode) { return mode != FE_TONEAREST; }
int feclearexcept(int flags) { return flags != 0; }
int feraiseexcept(int flags) { return flags != 0; }
int fetestexcept(int flags) { return 0; }
int fegetexceptflag(fexcept_t *saved, int flags) { return *saved = 0, flags != 0; }
int fesetexceptflag(const fexcept_t *saved, int flags) { return flags != 0; }
int fegetenv(fenv_t *saved) { return *saved = 0; }
int feholdexcept(fenv_t *saved) { return fegetenv(saved); }
int fesetenv(const fenv_t *saved) { return 0; }
int feupdateenv(const fenv_t *saved) { return 0; }
