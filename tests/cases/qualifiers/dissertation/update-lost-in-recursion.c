// Foster, Figure 4.1, altered so that the recursive call overwrites the checked local. Rejected.
// poolc: check --lattice parts/letters.lattice
// exit: 1
// stderr: error\[qualifier\]

int again(void);

void descend(int *outer) {
  int mark = ($a int)1;
  *outer = ($b int)4;
  mark = ($c int)5;
  if (again()) descend(&mark);
  assert_type(mark, $c int); // <- here
}
