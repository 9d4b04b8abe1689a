// An error path closes a file and falls through to the second close.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int main(void) {
  FILE *image = fopen("image.pgm", "rb");
  if (image == NULL) return 1;
  if (fgetc(image) != 'P') {
    puts("not an image");
    fclose(image);
  }
  fclose(image); // <- here
  return 0;
}
