// A parameter that is kept in a global and only read could be `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `maximum` of `watch` could point to `const`

static int *watched;
static const int *limit;

void watch(int *value, int *maximum) { // <- here
  watched = value;
  limit = maximum;
}

void clamp(void) {
  if (*watched > *limit) *watched = *limit;
}
