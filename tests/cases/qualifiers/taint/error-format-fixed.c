// An argument is printed by `errx`.
// poolc: check --qualifiers taint
#include <err.h>

int main(int argc, char **argv) {
  errx(1, "%s", argv[1]);
}
