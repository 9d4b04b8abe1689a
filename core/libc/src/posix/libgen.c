// provides: basename dirname
// A result is a part of the argument or a new ".", since a shared one would merge the callers' pools.
#include <libgen.h>
#include <string.h>

char *basename(char *path) {
  if (!path || !*path) return strdup(".");
  size_t at = strlen(path) - 1;
  while (at && path[at] == '/') path[at--] = 0;
  while (at && path[at - 1] != '/') at--;
  return path + at;
}

char *dirname(char *path) {
  size_t at = path ? strlen(path) : 0;
  while (at > 1 && path[at - 1] == '/') at--;
  while (at && path[at - 1] != '/') at--;
  if (!at) return strdup(".");
  while (at > 1 && path[at - 1] == '/') at--;
  if (path[at]) path[at] = 0;
  return path;
}
