// The name of a file is input.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <dirent.h>
#include <stdio.h>

int main(void) {
  struct dirent *entry = readdir(opendir("."));
  printf(entry->d_name); // <- here
}
