// Two callers swap the arrays that are the destination and the source.
// poolc: check --qualifiers restrict

static void reverse(int *restrict to, const int *from, int count) {
  for (int i = 0; i < count; i++) {
    int item = from[count - 1 - i];
    to[i] = item;
  }
}

int main(void) {
  int front[3] = {1, 2, 3}, back[3];
  reverse(back, front, 3);
  reverse(front, back, 3);
  return front[0];
}
