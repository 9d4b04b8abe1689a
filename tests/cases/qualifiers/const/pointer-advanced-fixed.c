// A write through an advancing pointer counts.
// poolc: check --qualifiers const
// stderr: ^$

void copy_word(char *to, const char *from) {
  while (*from > ' ') *to++ = *from++;
  *to = '\0';
}
