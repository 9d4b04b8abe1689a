// Foster, section 4.3.1, the rule that hides effects: each recursive call restricts a local of its own. Accepted.
// poolc: check --qualifiers restrict

int depth(int remaining) {
  int cell = 0;
  int *restrict own = &cell;
  *own = 1;
  if (remaining > 0) *own += depth(remaining - 1);
  return *own;
}
