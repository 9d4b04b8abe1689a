// What a round passes to the next is what a load would give: cut to the item's width, with its sign.
// stdout: -106 127 14464 65423
#include <stdio.h>

static signed char rising[50];
static unsigned short falling[50];

int main(void) {
  int n = 51 + getchar();
  for (int i = 1; i < n; i++) rising[i] = rising[i - 1] / 2 + 100;
  for (int i = n - 2; i >= 0; i--) falling[i] = falling[i + 1] / 3 + 60000;
  printf("%d %d %d %d\n", rising[2], rising[49], falling[47], falling[0]);
}
