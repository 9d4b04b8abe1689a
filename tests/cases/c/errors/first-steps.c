// poolc: check
// exit: 1
// stderr: error\[syntax\]
typedef struct { int value; Node *next; } Node; // <- here
typedef struct tree { struct { Branch left, right; } below; } Tree, *Branch; // <- here
typedef struct { Missing *other; } Holder; // <- here

int main(void) {
  string name = "a"; // <- here
  int sum = 0;
  for (int i = 0, i < 3, i++) sum += i; // <- here
  for (sum = 0, sum < 3, sum++) {} // <- here
  for (int i = 0, j = 3; i < j; i++, j--) {}
  for (sum = 0, sum < 3) {} // <- here
}
