// poolc: check
// stderr: warning\[c-warning\]
static count; // <- here
int pair[2] = {1, 2, 3}; // <- here
char word[2] = "long"; // <- here
void nothing(void) { return 1; } // <- here
int something(void) { return; } // <- here

int main(void) {
  const char *fixed = "text";
  char *loose = fixed; // <- here
  double *real = pair; // <- here
  int address = loose; // <- here
  if (loose == 1) // <- here
    puts(loose); // <- here
}
