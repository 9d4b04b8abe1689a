// A pointer cast from a restricted one is derived from it.
// poolc: check --qualifiers restrict

static void stamp(unsigned *restrict word, void *raw) {
  *word = 0x01020304;
  raw = word;
  ((unsigned char *)raw)[0] = 0xff;
}

int main(void) {
  unsigned header;
  stamp(&header, &header);
  return header == 0;
}
