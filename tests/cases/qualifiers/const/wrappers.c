// A wrapper of a function that takes `const` could take `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `account` of `is_overdrawn` could point to `const`

struct account { int balance; };

static int balance(const struct account *account) { return account->balance; }
static void adjust(struct account *account, int amount) { account->balance += amount; }
static void charge(struct account *account, int amount) { adjust(account, -amount); }

int is_overdrawn(struct account *account) { // <- here
  return balance(account) < 0;
}

void charge_fee(struct account *account) { charge(account, 5); }
