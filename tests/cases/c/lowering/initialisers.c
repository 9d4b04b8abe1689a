// A local is initialised each time its declaration is reached, and a static once.
#include <stdint.h>
#include <stdio.h>

struct pair { int a, b; };
struct item { char name[6]; struct pair pair; int *link; };
struct open { int count; short values[]; };

static int grid[3][4] = {{1}, [2] = {5, 6, 7, 8}};
static int *inside = &grid[2][1], *end = grid[0] + 4;
static struct item first = {"first", {1, 2}, &first.pair.b};
static struct open open = {3, {10, 20, 30}};
static uintptr_t as_number = (uintptr_t)&grid[2][3];
static char *as_bytes = (char *)&first + 8;
static int *literal = (int[]){4, 5, 6};
static const char *words[] = {"zero", [2] = "two" + 1};

int main(void) {
  printf("%d %d %d %d %d\n", *inside, (int)(end - grid[0]), *first.link, open.values[2], *(int *)as_number);
  printf("%d %d %s %d %s\n", *(int *)as_bytes, literal[2], words[0], !words[1], words[2]);
  for (int round = 1; round <= 2; round++) {
    int few[5] = {round}, many[40] = {1, 2, 3, 4, 5, round, 7, [20] = 9};
    char text[8] = "abc", exact[3] = "xyz";
    struct pair pair = {round, 5};
    struct item items[2] = {{"one", pair, few}, {.name[1] = 'n', .pair.b = round}};
    int *scalar = &(int){round};
    printf("%d %d, %d %d %d %d, ", few[0], few[4], many[4], many[5], many[20], many[39]);
    printf("%s %d %c, %s %d %d %d %d\n", text, text[7], exact[2], items[0].name, items[0].pair.b, *items[0].link,
           items[1].pair.a + items[1].pair.b + items[1].name[1], *scalar);
    few[4] = many[4] = many[39] = text[0] = text[7] = items[1].pair.a = *scalar = 99;
  }
}
