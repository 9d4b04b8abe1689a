// An argument is the format of `errx`.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <err.h>

int main(int argc, char **argv) {
  errx(1, argv[1]); // <- here
}
