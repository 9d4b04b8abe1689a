// Foster, Figure 4.1 and Examples 1, 6 and 7: a local is updated strongly, and the recursive call cannot reach it.
// Accepted.
// poolc: check --lattice parts/letters.lattice

int again(void);

void descend(int *outer) {
  int scratch = 0;
  int mark = ($a int)1;
  int inner = ($b int)2;
  scratch = 3;
  *outer = 4;
  mark = ($c int)5;
  if (again()) descend(&inner);
  assert_type(mark, $c int);
}
