// Input moves between bytes and the fields of a struct, and then is printed.
// poolc: check --qualifiers taint
#include <stdio.h>
#include <string.h>

struct packet { int length; char text[16]; };
int receive($tainted void *to, int bytes);

int main(void) {
  char line[80], copy[80];
  struct packet parsed, received, own = {2, "hi"};
  fgets(line, sizeof line, stdin);
  memcpy(&parsed, line, sizeof parsed);
  printf("%s", parsed.text);
  receive(&received, sizeof received);
  printf("%s", received.text);
  strcpy(own.text, line);
  memcpy(copy, &own, sizeof own);
  printf("%s", copy + sizeof(int));
}
