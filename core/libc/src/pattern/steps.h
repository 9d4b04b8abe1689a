// A compiled regular expression is an array of steps. Jumps are relative, so a part can be moved or copied.
#include <ctype.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>

enum {
  // Takes one byte that is in `set`.
  TAKE,
  // Goes on both with the next step and `operand` steps away. The earlier of the two is preferred.
  FORK,
  JUMP,
  // Notes the position in slot `operand`. Group n has the slots 2n and 2n + 1.
  SAVE,
  // Takes the text of group `operand` again.
  REFERENCE,
  // Tests the position. `operand` is one of `^$<>bB`.
  ANCHOR,
  ACCEPT,
};

struct __regex_step {
  // `fork` numbers the forks.
  int kind, operand, fork;
  unsigned char set[32];
};

static inline int is_word(int c) { return isalnum(c) || c == '_'; }
