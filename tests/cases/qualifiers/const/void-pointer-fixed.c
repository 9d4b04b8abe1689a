// A write through a cast counts.
// poolc: check --qualifiers const
// stderr: ^$

unsigned checksum(const void *data, int size) {
  const unsigned char *bytes = (const unsigned char *)data;
  unsigned sum = 0;
  while (size-- > 0) sum += bytes[size];
  return sum;
}

void scramble(void *data, int size) {
  while (size-- > 0) ((unsigned char *)data)[size] ^= 0x5a;
}
