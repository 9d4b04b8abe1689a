// Designators, left-out braces, ranges, overriding, strings and constant addresses.
// oracle: gcc
#include <stdio.h>

#define COUNT(array) (int)(sizeof(array) / sizeof *(array))

struct point { int x, y; };
struct shape { char name[4]; struct point corners[2]; union { int sides; char tag; }; };

static void show(const int *items, int count) {
  while (count--) printf("%d%c", *items++, count ? ' ' : '\n');
}

static void show_shape(const struct shape *s) {
  printf("%.4s %d %d %d %d %d\n", s->name, s->corners[0].x, s->corners[0].y, s->corners[1].x, s->corners[1].y, s->sides);
}

#define SHAPES { "four", 1, 2, 3, 4, 5, {"a", {{1}, 2}}, \
  [3].corners[0].y = 7, 8, 9, 10, "next", \
  [2] = {.sides = -1, .tag = 1, .name = "abc", .name[1] = 'X', .corners = {1, 2, 3, 4}, .corners[1] = {.y = 6}} }

int sparse[] = {[4] = 1, 2, [1 ... 3] = 9, [2] = 0};
int grid[][3] = {1, 2, 3, {4}, [2 ... 3][0 ... 1] = 5, 6};
struct shape shapes[] = SHAPES;
struct { int count; short items[]; } flexible = {3, {10, 20, 30}};
const int base = 40;
int derived = base + 2, scalar = {3}, *middle = &sparse[4] + 1, *literal = (int[]){7, 8};
int *member = &shapes[0].corners[1].y, distance = &sparse[5] - sparse;
const char *tail = "constant" + 3, braced[] = {"text"}, *names[] = {[1] = "one"};
struct point origin = (struct point){.y = 5}, old_style = {y: 1, x: 2};
const struct shape fixed = {"abc", 1, 2, 3, 4};
int from_constants = fixed.corners[1].x + "b"[0];
void (*shower)(const int *, int) = show;

static int calls;
static int next(void) { return ++calls; }

int main(void) {
  show(sparse, COUNT(sparse));
  for (int row = 0; row < COUNT(grid); row++) shower(grid[row], 3);
  struct shape locals[] = SHAPES;
  for (int i = 0; i < COUNT(locals); i++) show_shape(&shapes[i]), show_shape(&locals[i]);
  printf("%d %d %d %d %d %d %d\n", flexible.items[2], derived, scalar, *middle, literal[1], *member, distance);
  printf("%s %s %d %d %d %d\n", tail, braced, COUNT(braced), !names[0], origin.y, old_style.x);

  int once[4] = {[0 ... 2] = next(), [0] = 7}, twice[2][2] = {[0 ... 1][0 ... 1] = next(), [0][0] = 7};
  show(once, 4), show(twice[0], 2), show(twice[1], 2);
  struct point whole[] = {origin, 1, 2, [2] = old_style};
  printf("%d %d %d\n", whole[0].y, whole[1].y, whole[2].x);
  for (int i = 0; i < 2; i++) {
    int fresh[3] = {i}, *counter = &(int){10};
    fresh[2] += 5, ++*counter;
    printf("%d %d %d\n", fresh[0], fresh[2], *counter);
  }
  origin = (struct point){origin.y, origin.x};
  printf("%d %d %d\n", origin.x, origin.y, from_constants);
}
