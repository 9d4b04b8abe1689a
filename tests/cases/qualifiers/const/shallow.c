// A write to what a field points to leaves the struct itself unwritten.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `view` of `blank` could point to `const`

struct view { char *cells; int width; };
struct row { char cells[8]; };

void blank(struct view *view) { // <- here
  for (int i = 0; i < view->width; i++) view->cells[i] = ' ';
}

void mark(struct row *row, int column) { row->cells[column] = 'x'; }
