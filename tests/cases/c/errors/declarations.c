// poolc: check
// exit: 1
// stderr: error\[c-type\]
int twice = 1;
int twice = 2; // <- here
int conflict(int);
double conflict(int); // <- here
int visible;
static int visible; // <- here
unsigned float mixed; // <- here
void nothing; // <- here
int negative[-1]; // <- here
int variable[twice]; // <- here
int huge[65536][65536]; // <- here
int copy = twice; // <- here
int outside[2] = {[2] = 1}; // <- here
int unbraced[2] = 1; // <- here
int returns_array(void)[2]; // <- here
struct self { struct self inner; }; // <- here
struct twins { int a; struct { int a; }; }; // <- here
struct early { int items[]; int count; }; // <- here
struct wide { char bits : 9; }; // <- here
struct twins { int b; }; // <- here
union self *wrong; // <- here
enum { HALF = 0.5 }; // <- here
_Alignas(3) int odd; // <- here
_Static_assert(sizeof(long) == 8, "long has 64 bits"); // <- here

int main(void) {
  struct unknown local; // <- here
  int open[]; // <- here
  int filled[twice] = {1}; // <- here
  struct { int count, items[]; } flexible = {1, {2}}; // <- here
  return late(); // <- here
}
char *late(void) { return 0; } // <- here
