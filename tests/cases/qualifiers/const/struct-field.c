// A struct whose fields are only read could be `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `box` of `area` could point to `const`

struct size { int width, height; };
struct box { struct size size; int id; };

int area(struct box *box) { // <- here
  return box->size.width * box->size.height;
}

void widen(struct box *box) { box->size.width++; }
