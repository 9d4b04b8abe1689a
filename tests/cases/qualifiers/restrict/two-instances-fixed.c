// Two instances of one struct hold different pixels.
// poolc: check --qualifiers restrict
#include <stdlib.h>

struct image { unsigned char *pixels; int size; };

static void invert(struct image *to, const struct image *from) {
  unsigned char *restrict out = to->pixels;
  for (int i = 0; i < from->size; i++) {
    int pixel = from->pixels[i];
    out[i] = 255 - pixel;
  }
}

int main(void) {
  struct image photo = {calloc(64, 1), 64};
  struct image negative = {calloc(64, 1), 64};
  invert(&negative, &photo);
  return 0;
}
