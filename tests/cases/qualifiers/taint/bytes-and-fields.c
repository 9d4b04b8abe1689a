// Input moves between bytes and the fields of a struct, and then is a format.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>
#include <string.h>

struct packet { int length; char text[16]; };
int receive($tainted void *to, int bytes);

int main(void) {
  char line[80], copy[80];
  struct packet parsed, received, own = {2, "hi"};
  fgets(line, sizeof line, stdin);
  memcpy(&parsed, line, sizeof parsed);
  printf(parsed.text); // <- here
  receive(&received, sizeof received);
  printf(received.text); // <- here
  strcpy(own.text, line);
  memcpy(copy, &own, sizeof own);
  printf(copy + sizeof(int)); // <- here
}
