// Foster, Figure 6.1: a plain pointer is assigned to a pointer to `const`. Accepted, and it could be `const` itself.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `plain` of `view` could point to `const`

int view(int *plain) {
  const int *guarded;
  guarded = plain;
  return *guarded;
}
