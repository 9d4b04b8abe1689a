// provides: optarg optind opterr optopt getopt getopt_long getopt_long_only
// As on GNU systems, options may follow operands: the operands are moved to the end of `argv`.
#include <getopt.h>
#include <stdio.h>
#include <string.h>

char *optarg;
int optind = 1, opterr = 1, optopt = '?';

// The place of the next letter in argv[optind], or 0 between arguments.
static int letter_at;
// The operands that have been passed over are argv[operands_start..operands_end].
static int operands_start, operands_end;
// Whether the list of letters starts with a colon.
static int is_silent;

static int is_operand(const char *argument) { return argument[0] != '-' || !argument[1]; }

static void reverse(char **argv, int start, int end) {
  for (end--; start < end; start++, end--) {
    char *held = argv[start];
    argv[start] = argv[end];
    argv[end] = held;
  }
}

// Moves the operands behind the options that have been read since.
static void gather_operands(char **argv) {
  if (operands_start == operands_end || operands_end > optind) operands_start = operands_end = optind;
  if (operands_end == optind) return;
  reverse(argv, operands_start, operands_end);
  reverse(argv, operands_end, optind);
  reverse(argv, operands_start, optind);
  operands_start += optind - operands_end;
  operands_end = optind;
}

// Moves to the next argument to read, and yields whether there is one. `order` is `+`, `-` or 0.
static int next_argument(int argc, char **argv, int order) {
  if (optind > argc) optind = argc;
  gather_operands(argv);
  while (!order && optind < argc && is_operand(argv[optind])) operands_end = ++optind;
  if (optind < argc && !strcmp(argv[optind], "--")) {
    optind++;
    gather_operands(argv);
  } else if (optind < argc && (order == '-' || !is_operand(argv[optind]))) {
    return 1;
  }
  optind = operands_end = operands_start;
  return 0;
}

static int complains(void) { return opterr && !is_silent; }

static int read_short(int argc, char **argv, const char *letters) {
  char *argument = argv[optind];
  int letter = argument[letter_at++];
  const char *known = letter == ':' ? NULL : strchr(letters, letter);
  int takes_value = known && known[1] == ':';
  if (takes_value && argument[letter_at]) optarg = argument + letter_at;
  if (takes_value || !argument[letter_at]) {
    optind++;
    letter_at = 0;
  }
  if (!known) {
    if (complains()) fprintf(stderr, "%s: invalid option -- '%c'\n", argv[0], letter);
    optopt = letter;
    return '?';
  }
  if (!takes_value || optarg || known[2] == ':') return letter;
  if (optind < argc) {
    optarg = argv[optind++];
    return letter;
  }
  if (complains()) fprintf(stderr, "%s: option requires an argument -- '%c'\n", argv[0], letter);
  optopt = letter;
  return is_silent ? ':' : '?';
}

enum { UNKNOWN = -1, AMBIGUOUS = -2 };

// The index of the option that `name` spells or abbreviates.
static int find_long(const char *name, const struct option *options) {
  size_t length = strcspn(name, "=");
  int found = UNKNOWN;
  for (int index = 0; options[index].name; index++) {
    const struct option *option = options + index;
    if (strncmp(option->name, name, length)) continue;
    if (!option->name[length]) return index;
    if (found == UNKNOWN) found = index;
    else if (found >= 0 && (options[found].has_arg != option->has_arg || options[found].flag != option->flag ||
                            options[found].val != option->val)) found = AMBIGUOUS;
  }
  return found;
}

static int read_long(int argc, char **argv, int dashes, const struct option *options, int found, int *index) {
  char *argument = argv[optind++], *equals = strchr(argument, '=');
  if (found < 0) {
    if (complains() && found == UNKNOWN) fprintf(stderr, "%s: unrecognized option '%s'\n", argv[0], argument);
    if (complains() && found == AMBIGUOUS) fprintf(stderr, "%s: option '%s' is ambiguous\n", argv[0], argument);
    optopt = 0;
    return '?';
  }
  const struct option *option = options + found;
  int needs_next = !equals && option->has_arg == required_argument;
  if (equals ? option->has_arg == no_argument : needs_next && optind >= argc) {
    const char *problem = equals ? "doesn't allow" : "requires";
    if (complains()) {
      fprintf(stderr, "%s: option '%.*s%s' %s an argument\n", argv[0], dashes, "--", option->name, problem);
    }
    optopt = option->val;
    return !equals && is_silent ? ':' : '?';
  }
  if (equals) optarg = equals + 1;
  if (needs_next) optarg = argv[optind++];
  if (index) *index = found;
  if (!option->flag) return option->val;
  *option->flag = option->val;
  return 0;
}

static int read_option(int argc, char **argv, const char *letters, const struct option *options, int *index,
                       int one_dash_is_long) {
  int order = *letters == '+' || *letters == '-' ? *letters++ : 0;
  is_silent = *letters == ':';
  optarg = NULL;
  if (!optind) {
    optind = 1;
    letter_at = operands_start = operands_end = 0;
  }
  if (letter_at) return read_short(argc, argv, letters);
  if (argc < 1 || !next_argument(argc, argv, order)) return -1;

  char *argument = argv[optind];
  if (is_operand(argument)) {
    optarg = argv[optind++];
    return 1;
  }
  int dashes = argument[1] == '-' ? 2 : 1, could_be_short = dashes == 1 && strchr(letters, argument[1]);
  if (options && (dashes == 2 || (one_dash_is_long && (argument[2] || !could_be_short)))) {
    int found = find_long(argument + dashes, options);
    if (found != UNKNOWN || !could_be_short) return read_long(argc, argv, dashes, options, found, index);
  }
  letter_at = 1;
  return read_short(argc, argv, letters);
}

int getopt(int argc, char *const *argv, const char *letters) {
  return read_option(argc, (char **)argv, letters, NULL, NULL, 0);
}

int getopt_long(int argc, char *const *argv, const char *letters, const struct option *options, int *index) {
  return read_option(argc, (char **)argv, letters, options, index, 0);
}

int getopt_long_only(int argc, char *const *argv, const char *letters, const struct option *options, int *index) {
  return read_option(argc, (char **)argv, letters, options, index, 1);
}
