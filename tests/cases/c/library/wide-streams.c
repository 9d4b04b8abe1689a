// Wide characters are read and written as UTF-8.
// oracle: gcc
#include <locale.h>
#include <stdio.h>
#include <wchar.h>

int main(void) {
  setlocale(LC_ALL, "C.UTF-8");
  printf("[%ls] [%.4ls] [%5lc] [%lc]\n", L"aé€", L"aé€", L'é', 0x1f600);
  wchar_t text[32], letter;
  sscanf("é€x 😀", "%2ls%*c %lc", text, &letter);
  printf("%x %x %x %x\n", text[0], text[1], text[2], letter);

  int count = swprintf(text, 32, L"é[%3ls|%.1s|%d]", L"€", "éé", 5);
  printf("%d %ls %d\n", count, text, swprintf(text + 20, 3, L"abc"));
  swscanf(L"€ 12 ü", L"€ %d %ls", &count, text);
  printf("%d %ls\n", count, text);

  FILE *file = tmpfile();
  printf("%d", fwide(file, 1) > 0);
  fputwc(L'€', file);
  fputws(L"añ\n", file);
  printf(" %d", fwprintf(file, L"ß%d", 7));
  rewind(file);
  printf(" %x", ungetwc(fgetwc(file), file));
  printf(" %ls", fgetws(text, 32, file));
  fwscanf(file, L"%lc%d", &letter, &count);
  printf("%lc %d %d\n", letter, count, fgetwc(file) == WEOF);
}
