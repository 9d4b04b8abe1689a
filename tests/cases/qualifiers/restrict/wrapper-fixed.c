// A wrapper passes a copy beside the restricted object.
// poolc: check --qualifiers restrict

struct point { int x, y; };

static void rotate(struct point *restrict result, const struct point *point) {
  int x = point->x, y = point->y;
  result->x = -y;
  result->y = x;
}

static void rotate_in_place(struct point *point) {
  struct point before = *point;
  rotate(point, &before);
}

int main(void) {
  struct point corner = {3, 4};
  rotate_in_place(&corner);
  return corner.y;
}
