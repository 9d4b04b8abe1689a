// provides: drand48 erand48 lrand48 nrand48 mrand48 jrand48 srand48 seed48 lcong48
// POSIX fixes this generator: a linear congruence on 48 bits.

#define MULTIPLIER 0x5deece66d
#define INCREMENT 11

static long long state, multiplier = MULTIPLIER, increment = INCREMENT;

static long long join(const unsigned short *parts) { return parts[0] | (long long)parts[1] << 16 | (long long)parts[2] << 32; }

static void split(long long value, unsigned short *parts) {
  for (int i = 0; i < 3; i++) parts[i] = value >> 16 * i;
}

static long long step(long long value) { return ((unsigned long long)value * multiplier + increment) & 0xffffffffffff; }

static long long next(void) { return state = step(state); }

static long long next_of(unsigned short *parts) {
  long long value = step(join(parts));
  split(value, parts);
  return value;
}

double drand48(void) { return next() * 0x1p-48; }
long lrand48(void) { return next() >> 17; }
long mrand48(void) { return (int)(next() >> 16); }
double erand48(unsigned short parts[3]) { return next_of(parts) * 0x1p-48; }
long nrand48(unsigned short parts[3]) { return next_of(parts) >> 17; }
long jrand48(unsigned short parts[3]) { return (int)(next_of(parts) >> 16); }

static void restart(long long value) {
  state = value;
  multiplier = MULTIPLIER;
  increment = INCREMENT;
}

void srand48(long seed) { restart((long long)(unsigned)seed << 16 | 0x330e); }

unsigned short *seed48(unsigned short parts[3]) {
  static unsigned short previous[3];
  long long seed = join(parts);
  split(state, previous);
  restart(seed);
  return previous;
}

void lcong48(unsigned short parts[7]) {
  state = join(parts);
  multiplier = join(parts + 3);
  increment = parts[6];
}
