// provides: regcomp regfree regerror
// The parser reads a copy of the pattern, so that it never sees the caller's memory.
#include "bracket.h"
#include "steps.h"

enum { MAX_STEPS = 1 << 17, MAX_DEPTH = 250, MAX_COUNT = 32767 };
// A token is a character, or one with this added, if it has a meaning.
enum { SPECIAL = 256 };

static char *text;
static struct __regex_step *steps;
static int at, flags, error, count, capacity, groups, closed_groups;

// Only the first error counts. Yields 0.
static int fail(int code) {
  if (!error) error = code;
  return 0;
}

static int reserve(int more) {
  if (error || count + more > MAX_STEPS) return fail(REG_ESPACE);
  if (count + more <= capacity) return 1;
  struct __regex_step *larger = realloc(steps, (capacity = 2 * (count + more)) * sizeof *steps);
  if (!larger) return fail(REG_ESPACE);
  steps = larger;
  return 1;
}

static void insert(int place, int kind, int operand) {
  if (!reserve(1)) return;
  for (int i = count++; i > place; i--) steps[i] = steps[i - 1];
  steps[place] = (struct __regex_step){kind, operand};
}

static int peek(void) {
  int c = text[at] & 255;
  if (c != '\\') return !c || strchr(flags & REG_EXTENDED ? ".[*^$+?|(){}" : ".[*^$", c) ? SPECIAL + c : c;
  if (!(c = text[at + 1] & 255)) return fail(REG_EESCAPE), SPECIAL;
  return strchr("123456789<>bBdDsSwW", c) || (!(flags & REG_EXTENDED) && strchr("+?|(){}", c)) ? SPECIAL + c : c;
}

// Never moves past the end.
static int next(void) {
  int token = peek();
  if (token != SPECIAL) at += 1 + (text[at] == '\\');
  return token;
}

static int accept(int c) { return peek() == SPECIAL + c && next(); }

static int ends_branch(int depth) {
  int c = peek() - SPECIAL;
  return error || !c || c == '|' || (c == ')' && depth);
}

static void add_set(int token) {
  int start = at, style = flags & REG_ICASE ? FOLDS_CASE : 0, name = token - SPECIAL;
  insert(count, TAKE, 0);
  for (int c = 1; c < 256 && !error; c++) {
    int found = 1;
    if (name < 0) found = c == token || other_case(c, style) == token;
    else if (name == '[') at = start, found = bracket_has(text, &at, style, c);
    else if (name != '.') {
      int class = tolower(name);
      found = !(class == 'd' ? isdigit(c) : class == 's' ? isspace(c) : is_word(c)) != (name == class);
    }
    if (found < 0) fail(-found);
    if (c == '\n' && flags & REG_NEWLINE && (name == '.' || (name == '[' && text[start] == '^'))) found = 0;
    steps[count - 1].set[c / 8] |= (found > 0) << c % 8;
  }
}

// Makes the steps from `start` on match `least` to `most` times. -1 is no limit.
static void repeat(int start, int least, int most) {
  int length = count - start, copies = most >= 0 ? most : least ? least : 1;
  if (!copies) count = start;
  for (int copy = 0; copy < copies && reserve(length); copy++) {
    for (int i = 0; copy && i < length; i++) steps[count++] = steps[start + i];
    // Skipping a copy skips the later ones too.
    if (copy >= least) insert(count - length, FORK, (copies - copy) * (length + 1) + (most < 0));
    if (!copy && !least) start++;
  }
  if (most < 0) insert(count, FORK, -length);
}

static int read_count(int absent) {
  if (!isdigit(text[at])) return absent;
  int number = 0;
  while (isdigit(text[at]) && number <= MAX_COUNT) number = number * 10 + text[at++] - '0';
  return number > MAX_COUNT ? fail(REG_BADBR) : number;
}

static void read_repeats(int start) {
  while (!error) {
    int least = 0, most = -1;
    if (accept('+')) least = 1;
    else if (accept('?')) most = 1;
    else if (accept('{')) {
      int first = at;
      most = least = read_count(0);
      if (text[at] == ',') at++, most = read_count(-1);
      if (at == first || !accept('}')) fail(strchr(text + at, '}') ? REG_BADBR : REG_EBRACE);
      if (most >= 0 && most < least) fail(REG_BADBR);
    } else if (!accept('*')) return;
    repeat(start, least, most);
  }
}

static void read_alternatives(int depth);

static void read_group(int depth) {
  int group = ++groups;
  if (depth > MAX_DEPTH) fail(REG_ESPACE);
  insert(count, SAVE, 2 * group);
  read_alternatives(depth);
  insert(count, SAVE, 2 * group + 1);
  if (!accept(')')) fail(REG_EPAREN);
  if (group < 10) closed_groups |= 1 << group;
}

static void read_branch(int depth) {
  for (int first = at, is_basic = !(flags & REG_EXTENDED); !ends_branch(depth);) {
    int start = count, is_first = at == first, token = next(), c = token - SPECIAL;
    // In a basic expression, what is out of its place stands for itself.
    if (c < 0) add_set(token);
    else if (is_basic && (c == '^' ? !is_first : c == '$' ? !ends_branch(depth) : !!strchr("*+?", c))) add_set(c);
    else if (strchr("^$<>bB", c)) {
      insert(count, ANCHOR, c);
      continue;
    } else if (strchr("*+?{", c)) fail(REG_BADRPT);
    else if (c == '(') read_group(depth + 1);
    else if (c == ')' && is_basic) fail(REG_EPAREN);
    else if (!isdigit(c)) add_set(c == ')' || c == '}' ? c : token);
    else if (closed_groups >> (c - '0') & 1) insert(count, REFERENCE, c - '0');
    else fail(REG_ESUBREG);
    read_repeats(start);
  }
}

// Each branch jumps to the end of the next one.
static void read_alternatives(int depth) {
  for (int jump = 0, has_more = 1; has_more; jump = count - 1) {
    int start = count;
    read_branch(depth);
    if ((has_more = accept('|'))) insert(start, FORK, count - start + 2);
    if (jump) steps[jump].operand = count - jump;
    if (has_more) insert(count, JUMP, 0);
    if (error) return;
  }
}

int regcomp(regex_t *regex, const char *pattern, int options) {
  size_t size = strlen(pattern) + 1;
  *regex = (regex_t){.__flags = flags = options};
  if (!(text = malloc(size))) return REG_ESPACE;
  while (size--) text[size] = pattern[size];
  steps = NULL;
  at = error = count = capacity = groups = closed_groups = 0;
  read_alternatives(0);
  insert(count, ACCEPT, 0);
  free(text);
  if (error) return free(steps), error;
  for (int i = 0; i < count; i++) {
    if (steps[i].kind == FORK) steps[i].fork = regex->__forks++;
    if (steps[i].kind == REFERENCE) regex->__has_references = 1;
  }
  regex->re_nsub = groups;
  regex->__steps = steps;
  return 0;
}

void regfree(regex_t *regex) {
  free(regex->__steps);
  regex->__steps = NULL;
}

size_t regerror(int code, const regex_t *regex, char *buffer, size_t size) {
  static const char *const messages[] = {
      "Success", "No match", "Invalid pattern", "Invalid collating element", "Invalid character class",
      "Trailing backslash", "Invalid back reference", "Unmatched [", "Unmatched ( or )", "Unmatched {",
      "Invalid count in {}", "Invalid range", "Out of memory", "Nothing to repeat",
  };
  return strlcpy(buffer, messages[(unsigned)code > REG_BADRPT ? REG_BADPAT : code], size) + 1;
}
