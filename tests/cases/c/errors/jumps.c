// poolc: check
// exit: 1
// stderr: error\[c-type\]
int main(int count, char **arguments) {
  break; // <- here
  case 1: ; // <- here
  switch (count) {
  case 1 ... 5: continue; // <- here
  case 3: ; // <- here
  case count: ; // <- here
  default: ;
  default: ; // <- here
  }
  switch (arguments) {} // <- here
again: ;
again: ; // <- here
  goto inside; // <- here
  int items[count];
inside:
  return 0;
}
