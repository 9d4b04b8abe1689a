// Descriptors, paths and directories.
// poolc: run --dir /tmp
// poolc: run -O0 --dir . --dir /tmp/
// poolc: run --dir /
// oracle: gcc
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define FAILS(call, error) printf("%s: %d\n", #error, (call) == -1 && errno == error)

static int is_visible(const struct dirent *entry) { return entry->d_name[0] != '.'; }

int main(void) {
  char folder[] = "/tmp/poolc-XXXXXX", text[100] = "";
  if (!mkdtemp(folder) || chdir(folder) || mkdir("sub", 0777)) return 1;
  int fd = open("./sub//data", O_RDWR | O_CREAT | O_EXCL, 0644);
  printf("%zd", write(fd, "0123456789", 10));
  printf(" %zd", pwrite(fd, "ab", 2, 3));
  printf(" %zd", pread(fd, text, 4, 2));
  printf(" %s %d %d\n", text, (int)lseek(fd, 0, SEEK_CUR), isatty(fd));
  struct stat status;
  ftruncate(fd, 6);
  fstat(fd, &status);
  printf("%d %d %d %d\n", (int)status.st_size, S_ISREG(status.st_mode), status.st_mtime > 1500000000, fsync(fd));
  lseek(fd, 1, SEEK_SET);
  FILE *file = fdopen(fd, "r");
  puts(fgets(text, sizeof text, file));
  fclose(file);

  FAILS(read(fd, text, 1), EBADF);
  FAILS(open("sub/data", O_WRONLY | O_CREAT | O_EXCL, 0644), EEXIST);
  FAILS(access("", F_OK), ENOENT);
  FAILS(chdir("sub/data"), ENOTDIR);
  FAILS(rmdir("sub"), ENOTEMPTY);
  char *long_path = calloc(5000, 1);
  FAILS(unlink(memset(long_path, 'x', 4999)), ENAMETOOLONG);

  chdir("sub");
  printf("%s %d\n", getcwd(text, sizeof text) + strlen(folder), !getcwd(text, 4) && errno == ERANGE);
  close(creat("../top", 0644));
  chdir("..");
  printf("%d", strcmp(getcwd(NULL, 0), folder));
  printf(" %d\n", !stat("sub/", &status) && S_ISDIR(status.st_mode));
  struct dirent **entries;
  int count = scandir(".", &entries, is_visible, alphasort);
  for (int i = 0; i < count; i++) printf("%s %d\n", entries[i]->d_name, entries[i]->d_type == DT_DIR);

  // More entries than one reading of the directory holds.
  for (int i = 0; i < 200; i++) {
    sprintf(text, "sub/%060d", i);
    close(creat(text, 0644));
  }
  DIR *directory = opendir("sub");
  int sum = 0;
  count = 0;
  for (struct dirent *entry; (entry = readdir(directory)); count++) sum += atoi(entry->d_name);
  rewinddir(directory);
  printf("%d %d %d\n", count, sum, readdir(directory) != NULL);
  closedir(directory);
  for (int i = 0; i < 200; i++) {
    sprintf(text, "sub/%060d", i);
    unlink(text);
  }
  return usleep(1) | unlink("top") | unlink("sub/data") | rmdir("sub") | rmdir(folder);
}
