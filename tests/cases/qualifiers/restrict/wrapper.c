// A wrapper passes one object for both a restricted parameter and a plain one.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

struct point { int x, y; };

static void rotate(struct point *restrict result, const struct point *point) {
  int x = point->x, y = point->y; // <- here
  result->x = -y;
  result->y = x;
}

static void rotate_in_place(struct point *point) {
  rotate(point, point);
}

int main(void) {
  struct point corner = {3, 4};
  rotate_in_place(&corner);
  return corner.y;
}
