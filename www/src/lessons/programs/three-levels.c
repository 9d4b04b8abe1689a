#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int *rows[2];
  for (int i = 0; i < 2; i++) rows[i] = calloc(4, sizeof(int));

  for (int i = 0; i < 40; i++) { // A row has only 4.
    rows[0][i] = 7;
    if (i == 4) printf("The second row starts with %d\n", rows[1][0]);
  }
  puts("Done");
  return 0;
}
