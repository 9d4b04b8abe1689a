// poolc: check
// stderr: warning\[c-warning\]
#include <stdio.h>
#include <wchar.h>

int n;
char letter, word[8], *text = word;
short small;
long long big;
float single;
double real;
struct { int x; } point;

void prints(void) {
  printf("%d\n", 1.5); // <- here
  printf("%5.2f\n", 2); // <- here
  printf("%d %s\n", 1); // <- here
  fprintf(stderr, "%s\n", n); // <- here
  sprintf(word, "%s", letter); // <- here
  snprintf(word, 8, "%c", "a"); // <- here
  printf("%lx\n", big); // <- here
  printf("%d\n", point); // <- here
  printf("%*d\n", real, n); // <- here
  printf("%.*f\n", n); // <- here
  printf("%y\n", n); // <- here
  printf("100%\n"); // <- here
  printf("100%"); // <- here
  wprintf(L"é%d\n", real); // <- here
}

int main(void) {
  scanf("%d", n); // <- here
  sscanf("1.5", "%lf", &single); // <- here
  fscanf(stdin, "%f", &real); // <- here
  scanf("%d", &single); // <- here
  scanf("%u", &small); // <- here
  scanf("%ld", &big); // <- here
  scanf("%s", &text); // <- here
  scanf("%[^]%d] %c", word, &n); // <- here
  scanf("%*d %d"); // <- here
  scanf("%.2f", &single); // <- here
}
