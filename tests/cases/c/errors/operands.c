// poolc: check
// exit: 1
// stderr: error\[c-type\]
#define TWICE(x) ((x) * 2)
struct point { int x : 4, y; } point;
struct hidden *hidden;
void nothing(void);
int add(int a, int b);

int main(void) {
  const int fixed = 1;
  register int fast = 0;
  int items[2], *pointer = items;
  double real = 1;
  fixed = 2; // <- here
  items = pointer; // <- here
  add(1, 2)++; // <- here
  real = real % 2; // <- here
  real = pointer; // <- here
  pointer = TWICE(pointer); // <- here
  pointer = &point.x; // <- here
  pointer = &fast; // <- here
  fast = *fast; // <- here
  fast = items[real]; // <- here
  fast = nothing(); // <- here
  fast = add(1); // <- here
  fast = add(1, point); // <- here
  fast = fast(); // <- here
  fast = (int)point; // <- here
  fast = fast ? point : 1; // <- here
  fast = pointer - &real; // <- here
  fast = sizeof *hidden; // <- here
  fast = _Generic(real, int: 1); // <- here
  hidden++; // <- here
  if (point) return 1; // <- here
}
