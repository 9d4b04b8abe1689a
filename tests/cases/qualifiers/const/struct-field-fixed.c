// An increment of a nested field counts as a write.
// poolc: check --qualifiers const
// stderr: ^$

struct size { int width, height; };
struct box { struct size size; int id; };

int area(const struct box *box) {
  return box->size.width * box->size.height;
}

void widen(struct box *box) { box->size.width++; }
