// Short and long options, with operands moved behind them.
// stderr: tool: invalid option -- 'z'
// stderr: tool: option '--size' requires an argument
// oracle: gcc
#include <getopt.h>
#include <stdio.h>
#include <string.h>

static int verbose;
static const struct option options[] = {
    {"size", required_argument, NULL, 's'}, {"silent", no_argument, NULL, 'q'}, {"colour", optional_argument, NULL, 'c'},
    {"verbose", no_argument, &verbose, 7},  {0},
};

static void parse(int style, const char *letters, const char *command) {
  char line[100], *argv[20] = {0};
  int argc = 0, index = -1;
  for (char *word = strtok(strcpy(line, command), " "); word; word = strtok(NULL, " ")) argv[argc++] = word;
  optind = 0;
  for (;;) {
    int option = style == 0   ? getopt(argc, argv, letters)
                 : style == 1 ? getopt_long(argc, argv, letters, options, &index)
                              : getopt_long_only(argc, argv, letters, options, &index);
    if (option == -1) break;
    printf(option < ' ' ? "%d" : "%c", option);
    if (optarg) printf("=%s", optarg);
    if ((option == '?' || option == ':') && optopt) putchar(optopt);
    printf("@%d ", optind);
  }
  printf("| %d %d |", index, verbose);
  while (optind < argc) printf(" %s", argv[optind++]);
  putchar('\n');
}

int main(void) {
  parse(0, "abs:c::", "tool one -ab -s1 two - -s 2 -c -cred three -az -- -b four");
  parse(0, "+ab", "tool -a one -b");
  parse(0, "-ab", "tool -a one -b -- two");
  parse(0, ":as:", "tool one -x -as");
  parse(0, "a", "tool");
  parse(1, "a", "tool --size=1 one --size 2 --sil --si --colour --col=red -a --verbose --silent=1 --none --size");
  parse(2, "as:", "tool -size 1 -a -s 2 -as3 -verb one");
}
