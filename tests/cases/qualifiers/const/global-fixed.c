// A parameter that is kept in a global, and written by another function, cannot be `const`.
// poolc: check --qualifiers const
// stderr: ^$

static int *watched;
static const int *limit;

void watch(int *value, const int *maximum) {
  watched = value;
  limit = maximum;
}

void clamp(void) {
  if (*watched > *limit) *watched = *limit;
}
