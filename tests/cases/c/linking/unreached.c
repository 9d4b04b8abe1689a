// An undefined name is no error in code that cannot run.
// oracle: none, as other linkers also look at code that cannot run
int missing(void);
extern int nowhere;
int never_called(void) { return missing() + nowhere; }
int (*never_read)(void) = missing;

int main(void) {
  if (sizeof(int) != 4) missing();
  while (0) missing();
  return 1 ? 0 && missing() : nowhere;
}
