// provides: rand srand rand_r random srandom
// `rand` and `random` give the sequences that programs built for wasm32-wasi get.

static unsigned long long step(unsigned long long state) { return state * 6364136223846793005ULL + 1; }

static unsigned long long rand_state;

void srand(unsigned seed) { rand_state = seed - 1; }

int rand(void) {
  rand_state = step(rand_state);
  return rand_state >> 33;
}

// The state counts, and the 64-bit generator scrambles it.
int rand_r(unsigned *state) {
  unsigned long long mixed = step(*state += 0x9e3779b9);
  return step(mixed ^ mixed >> 32) >> 33;
}

// An additive generator: each word is the sum of those 3 and 31 places before it.
enum { WORDS = 31, LAG = 3 };
static unsigned words[WORDS];
static int is_seeded, ahead, behind;

void srandom(unsigned seed) {
  unsigned long long state = seed;
  for (int i = 0; i < WORDS; i++) words[i] = (state = step(state)) >> 32;
  // With only even words, the low bit would stay 0.
  words[0] |= 1;
  ahead = LAG;
  behind = 0;
  is_seeded = 1;
}

long random(void) {
  if (!is_seeded) srandom(1);
  unsigned sum = words[ahead] += words[behind];
  if (++ahead == WORDS) ahead = 0;
  if (++behind == WORDS) behind = 0;
  return sum >> 1;
}
