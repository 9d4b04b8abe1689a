// Streams that need no directory: on a caller's buffer, on a growing string, and `tmpfile`.
// oracle: gcc
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  char input[] = "10 20 thirty", word[16], output[8];
  int a, b;
  FILE *stream = fmemopen(input, sizeof input - 1, "r");
  fscanf(stream, "%d %d %s", &a, &b, word);
  printf("%d %d %s %d\n", a, b, word, feof(stream));
  fseek(stream, -3, SEEK_END);
  printf("%ld ", ftell(stream));
  putchar(fgetc(stream));
  printf(" %d\n", fseek(stream, 99, SEEK_SET));
  fclose(stream);

  char numbers[] = "12345 18446744073709551615 99999999999999999999999 7";
  unsigned long long largest, too_large;
  stream = fmemopen(numbers, sizeof numbers - 1, "r");
  fscanf(stream, "%2d%d%llu%llu", &a, &b, &largest, &too_large);
  printf("%d %d %llu %llu %ld\n", a, b, largest, too_large, ftell(stream));
  fclose(stream);

  stream = fmemopen(output, sizeof output, "w");
  fputs("abc", stream);
  fclose(stream);
  puts(output);
  stream = fmemopen(output, sizeof output, "a");
  fputs("defghijk", stream);
  printf("%d\n", fflush(stream));
  fclose(stream);
  printf("%.7s\n", output);

  char *text;
  size_t length;
  FILE *saved = stdout;
  stdout = open_memstream(&text, &length);
  printf("%d", 42);
  putchar(' ');
  puts("captured");
  fclose(stdout);
  stdout = saved;
  printf("%zu %s", length, text);
  free(text);

  stream = tmpfile();
  for (int i = 0; i < 70; i++) fprintf(stream, "%999d\n", i);
  fseek(stream, 65 * 1000, SEEK_SET);
  fscanf(stream, "%d", &a);
  printf("%d %ld\n", a, ftell(stream));
  printf("%d\n", fclose(stream));
}
