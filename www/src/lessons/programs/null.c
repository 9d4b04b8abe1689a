#include <stdio.h>
#include <string.h>

struct planet {
  const char *name;
  int moons;
};

static struct planet planets[] = {{"Earth", 1}, {"Mars", 2}};

static struct planet *find(const char *name) {
  for (int i = 0; i < 2; i++) {
    if (strcmp(planets[i].name, name) == 0) return &planets[i];
  }
  return NULL;
}

int main(void) {
  printf("Mars has %d moons\n", find("Mars")->moons);
  printf("Vulcan has %d moons\n", find("Vulcan")->moons);
  return 0;
}
