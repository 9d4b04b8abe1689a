// Advancing a pointer does not write what it points to.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `from` of `copy_word` could point to `const`

void copy_word(char *to, char *from) { // <- here
  while (*from > ' ') *to++ = *from++;
  *to = '\0';
}
