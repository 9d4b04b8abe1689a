// A parameter that is written only after recursion moves it to another place cannot be `const`.
// poolc: check --qualifiers const
// stderr: ^$

int value_of(const char *digits, int count) {
  return count == 0 ? 0 : 10 * value_of(digits, count - 1) + digits[count - 1] - '0';
}

void take_turns(int *player, int *opponent, int turns) {
  if (turns == 0) return;
  ++*player;
  take_turns(opponent, player, turns - 1);
}
