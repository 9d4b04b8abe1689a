// provides: scandir alphasort
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

int alphasort(const struct dirent **a, const struct dirent **b) { return strcmp((*a)->d_name, (*b)->d_name); }

int scandir(const char *path, struct dirent ***result, int (*is_wanted)(const struct dirent *),
            int (*compare)(const struct dirent **, const struct dirent **)) {
  DIR *directory = opendir(path);
  if (!directory) return -1;
  struct dirent **entries = NULL, *entry;
  int count = 0, capacity = 0, earlier_error = errno;
  for (errno = 0; (entry = readdir(directory)); errno = 0) {
    if (is_wanted && !is_wanted(entry)) continue;
    if (count == capacity) {
      struct dirent **larger = reallocarray(entries, capacity = capacity * 2 + 16, sizeof *entries);
      if (!larger) break;
      entries = larger;
    }
    if (!(entries[count] = malloc(sizeof *entry))) break;
    *entries[count++] = *entry;
  }
  int error = entry ? ENOMEM : errno;
  closedir(directory);
  errno = error ? error : earlier_error;
  if (error) {
    while (count) free(entries[--count]);
    free(entries);
    return -1;
  }
  if (compare) qsort(entries, count, sizeof *entries, (int (*)(const void *, const void *))compare);
  *result = entries;
  return count;
}
