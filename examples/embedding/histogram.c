// A library that counts the bytes in its host's buffers. Each host in this folder calls it:
//
//   poolc build --lib --export histogram_new,histogram_add,histogram_count,histogram_free histogram.c

#include <stdlib.h>

// The host holds a pointer to one, but never looks inside.
struct Histogram {
  int total;
  int counts[256];
};

struct Histogram *histogram_new(void) { return calloc(1, sizeof(struct Histogram)); }

// Returns the number of bytes that have been counted so far.
int histogram_add(struct Histogram *histogram, const unsigned char *bytes, int length) {
  for (int i = 0; i < length; i++)
    histogram->counts[bytes[i]]++;
  return histogram->total += length;
}

// It trusts `byte` to be below 256, which is the mistake that the hosts provoke.
int histogram_count(const struct Histogram *histogram, int byte) { return histogram->counts[byte]; }

void histogram_free(struct Histogram *histogram) { free(histogram); }
