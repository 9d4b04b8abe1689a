#include <stdio.h>
#include <stdlib.h>

struct Message {
  const char *text;
};

static struct Message *wrap(const char *words) {
  struct Message *message = malloc(sizeof *message);
  message->text = words;
  return message;
}

static void show(const char *text) {
  printf(text);
}

int main(int argc, char **argv) {
  struct Message *greeting = wrap("Welcome, ");
  struct Message *name = wrap(argc > 1 ? argv[1] : "guest");
  printf(greeting->text); // Safe, though it comes from `wrap` too.
  show(name->text);
  return 0;
}
