// A write to an array inside a struct is a write to the struct.
// poolc: check --qualifiers const
// stderr: ^$

struct view { char *cells; int width; };
struct row { char cells[8]; };

void blank(const struct view *view) {
  for (int i = 0; i < view->width; i++) view->cells[i] = ' ';
}

void mark(struct row *row, int column) { row->cells[column] = 'x'; }
