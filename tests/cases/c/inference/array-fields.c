// Pointers into array fields, and pointers that walk the struct that starts with one.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct record { char name[8]; char city[12]; struct record *next; int scores[2][3]; struct { short x; char *tag; } marks[3]; };

static unsigned checksum(const void *data, size_t size) {
  unsigned sum = 0;
  for (const unsigned char *byte = data; size--; byte++) sum += *byte;
  return sum;
}

static int total(const int *scores, int count) { return count ? *scores + total(scores + 1, count - 1) : 0; }

struct plain { char code[4]; int value; };
struct vector { double x, y, z; };
struct text { size_t length; char data[]; };

int main(int argc, char **argv) {
  (void)argv;
  struct record *records = calloc(3, sizeof *records);
  for (int i = 0; i < 3; i++) {
    snprintf(records[i].name, sizeof records[i].name, "n%d", i);
    strcpy(records[i].city, "Oslo");
    memset(records[i].city + 4, '!', i);
    records[i].next = i < 2 ? records + i + 1 : NULL;
    for (int j = 0; j < 6; j++) records[i].scores[j / 3][j % 3] = i + j;
    records[i].marks[i].tag = records[i].name;
  }
  for (struct record *at = records; at; at = at->next) {
    char *field = at->next ? at->name : at->city;
    int *end = &at->scores[1][3];
    printf("%s %d %d %s\n", field, total(at->scores[0], 6), end[-1], at->marks[at - records].tag);
  }

  struct plain plain = {"abc", 0x0102};
  printf("%u\n", checksum(&plain, sizeof plain));
  struct vector vector = {1, 2, 3};
  printf("%g\n", (&vector.x)[1 + argc]);

  struct plain small = {"xy", 1};
  char large[40], *either = argc > 5 ? small.code : large, *heap = argc > 5 ? plain.code : malloc(100);
  strcpy(either, "longer than the field that it meets");
  strcpy(heap, either);
  struct text *text = malloc(sizeof *text + 50);
  text->length = strlen(strcpy(text->data, heap));
  printf("%zu %s\n", text->length, text->data);
}
