// provides: environ getenv setenv unsetenv putenv clearenv
#include <errno.h>
#include <string.h>

#include "strings_block.h"

char **environ;
// The list that this file allocated. The program may point `environ` at one of its own.
static char **own_list;

// Only a program that uses something in this file runs this, ahead of any constructor of its own.
__attribute__((constructor(1))) static void load_environment(void) {
  unsigned count = 0, bytes = 0;
  __poolc_wasi_environ_sizes_get(&count, &bytes);
  char *block = __poolc_calloc(bytes + 1);
  __poolc_wasi_environ_get(block, bytes);
  environ = own_list = split_block(block, count);
}

static size_t name_length(const char *entry) {
  size_t length = 0;
  while (entry[length] && entry[length] != '=') length++;
  return length;
}

// The index of the name's entry, or -1.
static int find(const char *name, size_t length) {
  char **list = environ;
  for (int i = 0; list && list[i]; i++) {
    if (strncmp(list[i], name, length) == 0 && list[i][length] == '=') return i;
  }
  return -1;
}

static int is_valid(const char *name) {
  if (name && name[0] && !name[name_length(name)]) return 1;
  errno = EINVAL;
  return 0;
}

// A replaced entry is never freed, since the program may still hold what `getenv` gave it.
static int install(char *entry) {
  int place = find(entry, name_length(entry));
  if (place < 0) {
    place = 0;
    while (environ && environ[place]) place++;
    char **list = __poolc_calloc((place + 2) * sizeof *list);
    if (!list) return errno = ENOMEM, -1;
    for (int i = 0; i < place; i++) list[i] = environ[i];
    if (environ == own_list) __poolc_free(own_list);
    environ = own_list = list;
  }
  environ[place] = entry;
  return 0;
}

char *getenv(const char *name) {
  size_t length = strlen(name);
  int place = find(name, length);
  return place < 0 ? NULL : environ[place] + length + 1;
}

int setenv(const char *name, const char *value, int overwrite) {
  if (!is_valid(name)) return -1;
  size_t length = strlen(name);
  if (!overwrite && find(name, length) >= 0) return 0;
  char *entry = __poolc_malloc(length + strlen(value) + 2);
  if (!entry) return errno = ENOMEM, -1;
  strcpy(entry, name);
  entry[length] = '=';
  strcpy(entry + length + 1, value);
  return install(entry);
}

int unsetenv(const char *name) {
  if (!is_valid(name)) return -1;
  for (int place; (place = find(name, strlen(name))) >= 0;) {
    for (; environ[place]; place++) environ[place] = environ[place + 1];
  }
  return 0;
}

int putenv(char *entry) { return entry[name_length(entry)] ? install(entry) : unsetenv(entry); }

int clearenv(void) {
  environ = NULL;
  return 0;
}
