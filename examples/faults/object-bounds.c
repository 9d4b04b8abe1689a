// A name runs out of its field, and would overwrite the flag beside it.
//
// poolc: run --checks exact
// exit: 134
// stderr: error\[object-bounds\]: write of 10 bytes at offset 0 of an array field of 8 bytes in `strcpy`
#include <string.h>

struct account {
  char name[8];
  char is_admin;
  char level;
};

int main(void) {
  struct account guest = {0};
  strcpy(guest.name, "Alexandra");  // <- here
  return guest.is_admin;
}
