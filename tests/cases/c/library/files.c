// Streams on files: modes, buffering, seeking, and turning from reading to writing.
// poolc: run --dir /tmp
// poolc: run -O0 --dir /tmp
// stderr: missing: No such file or directory
// oracle: gcc
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void show(const char *label) {
  FILE *file = fopen("a", "r");
  printf("%s: [", label);
  for (int byte; (byte = getc(file)) != EOF;) putchar(byte ? byte : '0');
  puts("]");
  fclose(file);
}

static void modes(void) {
  FILE *file = fopen("a", "w");
  fputs("hello world", file);
  show("buffered");
  fflush(NULL);
  show("flushed");
  printf("%d", fgetc(file));
  printf(" %d\n", ferror(file));
  fclose(file);

  file = fopen("a", "rb+");
  fgetc(file);
  fseek(file, 0, SEEK_CUR);
  fputc('E', file);
  fseek(file, 4, SEEK_CUR);
  printf("%c", fgetc(file));
  ungetc('?', file);
  printf(" %ld\n", ftell(file));
  fseek(file, 2, SEEK_END);
  fputc('!', file);
  fclose(file);
  show("updated");

  file = fopen("a", "a+");
  printf("%c", fgetc(file));
  rewind(file);
  fputs("end", file);
  printf(" %ld\n", ftell(file));
  fclose(file);
  show("appended");

  printf("%d", !fopen("a", "wx") && errno == EEXIST);
  printf(" %d", !fopen("a", "z") && errno == EINVAL);
  printf(" %d\n", !fopen("missing", "r") && errno == ENOENT);
  perror("missing");
}

static void buffering(void) {
  FILE *file = fopen("a", "w");
  setvbuf(file, NULL, _IOLBF, 0);
  fputs("half", file);
  show("before the newline");
  putc('\n', file);
  show("after it");
  file = freopen("a", "w", file);
  setbuf(file, NULL);
  putc('x', file);
  fprintf(file, "%d", 1);
  show("unbuffered");
  fclose(file);
}

static void records(void) {
  static struct record { int id; double weight; } out[5000], in[5001];
  for (int i = 0; i < 5000; i++) out[i] = (struct record){i, i / 4.0};
  FILE *file = fopen("a", "w+");
  printf("%zu", fwrite(out, sizeof *out, 5000, file));
  fputs("tail", file);
  rewind(file);
  fread(in, sizeof *in, 3000, file);
  fpos_t place;
  fgetpos(file, &place);
  printf(" %zu", fread(in + 3000, sizeof *in, 2001, file));
  printf(" %d %g", feof(file), in[4999].weight);
  fsetpos(file, &place);
  printf(" %d", feof(file));
  printf(" %d\n", getw(file));
  fclose(file);
}

int main(void) {
  char folder[] = "/tmp/poolc-XXXXXX", line[16];
  if (!mkdtemp(folder) || chdir(folder)) return 1;
  modes();
  buffering();
  records();

  FILE *scratch = tmpfile();
  write(fileno(scratch), "scratch\n", 8);
  rewind(scratch);
  printf("%s%d\n", fgets(line, sizeof line, scratch), access(tmpnam(NULL), F_OK));

  // The standard streams follow `freopen`, and so do their descriptors.
  freopen("a", "w", stdout);
  printf("%d\n", 41);
  fflush(stdout);
  write(1, "1\n", 2);
  fclose(stdout);
  int a = 0, b = 0;
  freopen("a", "r", stdin);
  scanf("%d %d", &a, &b);
  int is_wrong = a + b != 42 || printf("closed") >= 0 || fileno(stdin) != 0;
  return is_wrong | rename("a", "b") | remove("b") | remove(folder);
}
