// Two instances of a struct share the pixels that one of them has restricted.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]
#include <stdlib.h>

struct image { unsigned char *pixels; int size; };

static void invert(struct image *to, const struct image *from) {
  unsigned char *restrict out = to->pixels;
  for (int i = 0; i < from->size; i++) {
    int pixel = from->pixels[i]; // <- here
    out[i] = 255 - pixel;
  }
}

int main(void) {
  struct image photo = {calloc(64, 1), 64};
  struct image negative = {photo.pixels, 64};
  invert(&negative, &photo);
  return 0;
}
