// Struct prefixes, tables of methods, and copies between a prefix and the whole.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct shape;
struct methods { double (*area)(const struct shape *); const char *(*name)(void); };
struct shape { const struct methods *methods; struct shape *next; };
struct square { struct shape base; double side; };
struct label { struct shape base; char *text; };
struct flat { const struct methods *methods; struct shape *next; int corners; };

static double square_area(const struct shape *shape) { return ((const struct square *)shape)->side * 2; }
static double label_area(const struct shape *shape) { return strlen(((const struct label *)shape)->text); }
static const char *square_name(void) { return "square"; }
static const char *label_name(void) { return "label"; }
static const struct methods squares = {square_area, square_name}, labels = {label_area, label_name};

static void *make(size_t size, const struct methods *methods, struct shape *next) {
  struct shape *shape = malloc(size);
  *shape = (struct shape){methods, next};
  return shape;
}

int main(void) {
  struct square *square = make(sizeof *square, &squares, NULL);
  square->side = 3;
  struct label *label = make(sizeof *label, &labels, &square->base);
  label->text = "four";
  for (struct shape *shape = &label->base; shape; shape = shape->next) {
    struct shape copy = *shape;
    printf("%s %g\n", copy.methods->name(), shape->methods->area(shape));
  }
  struct flat flat = {&squares, NULL, 4};
  struct shape prefix = *(struct shape *)&flat;
  printf("%s %d\n", prefix.methods->name(), flat.corners);
}
