// A restricted object is written through an older pointer, cast from `void *`.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

static void stamp(unsigned *restrict word, void *raw) {
  *word = 0x01020304;
  ((unsigned char *)raw)[0] = 0xff; // <- here
}

int main(void) {
  unsigned header;
  stamp(&header, &header);
  return header == 0;
}
