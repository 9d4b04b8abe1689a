// A `void *` that is cast and only read could point to `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `data` of `checksum` could point to `const`

unsigned checksum(void *data, int size) { // <- here
  const unsigned char *bytes = (const unsigned char *)data;
  unsigned sum = 0;
  while (size-- > 0) sum += bytes[size];
  return sum;
}

void scramble(void *data, int size) {
  while (size-- > 0) ((unsigned char *)data)[size] ^= 0x5a;
}
