// provides: regexec
// A search in depth that tries every way from the leftmost start, and keeps the first of the longest matches.
// Without back-references, a second visit to a fork at one position can find nothing new, so it is cut off,
// and the time is at most the number of steps times the length of the text.
#include "steps.h"

// The ways still to try, as pairs of a step and a position. A negative step stands for a slot, with its old value.
static int *stack;
// A row of bits for each position from `base` on, with one for each fork that has been visited there.
static int *visited;
static size_t depth, stack_size, visited_size, visited_used, base;
// Two for each group, then the latest position of each fork. A copy of the groups' slots holds the best match.
static int *slots, *best;
static int result;

// Makes an array longer than `index`.
static int reach(int **array, size_t *size, unsigned long long index) {
  if (index < *size) return 1;
  int *larger = index >> 28 ? NULL : realloc(*array, (2 * index + 64) * sizeof(int));
  if (!larger) return result = REG_ESPACE, 0;
  *array = larger, *size = 2 * index + 64;
  return 1;
}

static void push(int step, int at) {
  if (reach(&stack, &stack_size, depth + 1)) stack[depth++] = step, stack[depth++] = at;
}

static void save(int slot, int at) {
  push(~slot, slots[slot]);
  slots[slot] = at;
}

static int is_first_visit(int forks, int fork, int at) {
  unsigned long long bit = (unsigned long long)(at - base) * forks + fork;
  if (!reach(&visited, &visited_size, bit / 32)) return 0;
  while (visited_used <= bit / 32) visited[visited_used++] = 0;
  unsigned mask = 1u << bit % 32, old = visited[bit / 32];
  visited[bit / 32] |= mask;
  return !(old & mask);
}

static int is_at(int anchor, int before, int c, int flags, int options) {
  int edge = anchor == '^' ? before : c, change = is_word(c) - is_word(before);
  if (anchor == '^' || anchor == '$') {
    return edge ? edge == '\n' && flags & REG_NEWLINE : !(options & (anchor == '^' ? REG_NOTBOL : REG_NOTEOL));
  }
  return anchor == '<' ? change > 0 : anchor == '>' ? change < 0 : !change == (anchor == 'B');
}

int regexec(const regex_t *regex, const char *text, size_t count, regmatch_t *matches, int options) {
  int flags = regex->__flags, group_slots = 2 * regex->re_nsub + 2, slot_count = group_slots + regex->__forks;
  if (flags & REG_NOSUB) count = 0;
  if (!(slots = malloc((slot_count + group_slots) * sizeof(int)))) return REG_ESPACE;
  for (int i = 0; i < slot_count; i++) slots[i] = -1;
  best = slots + slot_count;
  result = REG_NOMATCH;
  for (int start = 0, furthest = -1; result == REG_NOMATCH && (!start || text[start - 1]); start++) {
    if (start > furthest) base = start, visited_used = 0;
    depth = 0;
    push(0, slots[0] = start);
    while (depth && result != REG_ESPACE) {
      int at = stack[--depth], next = stack[--depth];
      if (next < 0) slots[~next] = at;
      for (int goes_on = next >= 0; goes_on && result != REG_ESPACE;) {
        struct __regex_step *step = regex->__steps + next++;
        int c = text[at] & 255, operand = step->operand;
        switch (step->kind) {
        case TAKE: at += goes_on = step->set[c / 8] >> c % 8 & 1; break;
        case JUMP: next += operand - 1; break;
        case SAVE: save(operand, at); break;
        case ANCHOR: goes_on = is_at(operand, at ? text[at - 1] : 0, c, flags, options); break;
        case FORK:
          if (at > furthest) furthest = at;
          if (regex->__has_references) {
            // Only a loop that takes nothing is cut off.
            goes_on = slots[group_slots + step->fork] != at;
            save(group_slots + step->fork, at);
          } else {
            goes_on = is_first_visit(regex->__forks, step->fork, at);
          }
          if (goes_on) push(operand > 0 ? next + operand - 1 : next, at);
          if (operand <= 0) next += operand - 1;
          break;
        case REFERENCE:
          goes_on = slots[2 * operand + 1] >= 0;
          for (int i = slots[2 * operand]; goes_on && i < slots[2 * operand + 1]; i++, at++) {
            goes_on = flags & REG_ICASE ? tolower(text[i]) == tolower(text[at]) : text[i] == text[at];
          }
          break;
        case ACCEPT:
          if (result || at > best[1]) {
            for (int i = 0; i < group_slots; i++) best[i] = slots[i];
            best[1] = at;
          }
          result = goes_on = 0;
          if (!c || !count) depth = 0;
        }
      }
    }
  }
  for (size_t i = 0; !result && i < count; i++) {
    matches[i].rm_so = i > regex->re_nsub ? -1 : best[2 * i];
    matches[i].rm_eo = i > regex->re_nsub ? -1 : best[2 * i + 1];
  }
  free(slots), free(stack), free(visited);
  stack = visited = NULL;
  stack_size = visited_size = 0;
  return result;
}
