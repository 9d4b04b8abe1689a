// An error path closes the file and returns.
// poolc: check --qualifiers files
#include <stdio.h>

int main(void) {
  FILE *image = fopen("image.pgm", "rb");
  if (image == NULL) return 1;
  if (fgetc(image) != 'P') {
    puts("not an image");
    fclose(image);
    return 1;
  }
  fclose(image);
  return 0;
}
