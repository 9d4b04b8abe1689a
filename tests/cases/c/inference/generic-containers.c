// Pointers that travel as bytes: through a generic vector, a hand-written swap and copy, and a buffer.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct vector { char *data; size_t size, count; };

static void push(struct vector *vector, const void *item) {
  vector->data = realloc(vector->data, (vector->count + 1) * vector->size);
  memcpy(vector->data + vector->count++ * vector->size, item, vector->size);
}

static void *at(struct vector *vector, size_t index) { return vector->data + index * vector->size; }

static void exchange(void *a, void *b, size_t size) {
  for (unsigned char *x = a, *y = b; size--; x++, y++) {
    unsigned char byte = *x;
    *x = *y;
    *y = byte;
  }
}

static void my_copy(void *to, const void *from, size_t size) {
  char *target = to;
  const char *source = from;
  while (size--) *target++ = *source++;
}

static void *duplicate(const void *from, size_t size) { return memcpy(malloc(size), from, size); }

static void swap_through(void *a, void *b, size_t size) {
  char room[64];
  memcpy(room, a, size);
  memcpy(a, b, size);
  memcpy(b, room, size);
}

struct person { char initials[4]; const char *name; int *age; };
struct pair { int *first; const char *second; };

int main(void) {
  int ages[] = {20, 30}, one = 1, two = 2;
  struct vector people = {NULL, sizeof(struct person), 0};
  push(&people, &(struct person){"AL", "Ada", &ages[0]});
  push(&people, &(struct person){"GH", "Grace", &ages[1]});
  exchange(at(&people, 0), at(&people, 1), people.size);
  struct person first;
  my_copy(&first, at(&people, 0), sizeof first);
  struct person second = *(struct person *)at(&people, 1);
  printf("%s %s %d, %s %d\n", first.initials, first.name, *first.age, second.name, *second.age);

  struct pair a = {&one, "one"}, b = {&two, "two"};
  swap_through(&a, &b, sizeof a);
  printf("%d %s\n", *a.first, b.second);

  struct pair c = {&one, "uno"}, *d = duplicate(&c, sizeof c);
  printf("%d %s\n", *d->first, d->second);

  long value = 99, *sent = &value, *received;
  unsigned char wire[16];
  memcpy(wire + 3, &sent, sizeof sent);
  memcpy(&received, wire + 3, sizeof received);
  printf("%ld\n", *received);
}
