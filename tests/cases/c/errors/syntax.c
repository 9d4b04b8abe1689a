// poolc: check
// exit: 1
// stderr: error\[syntax\]
struct point { int x, y; } // <- here
int first(void) {
  int a = 1 // <- here
  int b = (a + 2; // <- here
  for (a = 0; a < ; a++) { b++; } // <- here
  if (a) b = 1; b = 2;
  else b = 3; // <- here
  b = 09; // <- here
  first(a b); // <- here
  return a + b;
}
return 0; // <- here
int main(void) { // <- here
  while (first()) {
}
