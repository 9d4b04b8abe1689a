// A parameter that a function only reads and passes to itself could be `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `digits` of `value_of` could point to `const`

int value_of(char *digits, int count) { // <- here
  return count == 0 ? 0 : 10 * value_of(digits, count - 1) + digits[count - 1] - '0';
}

void take_turns(int *player, int *opponent, int turns) {
  if (turns == 0) return;
  ++*player;
  take_turns(opponent, player, turns - 1);
}
