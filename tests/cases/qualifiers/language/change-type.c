// `change_type` in a callee sets the state that the next call finds.
// poolc: check --lattice parts/door.lattice
// exit: 1
// stderr: error\[qualifier\]

struct room { int front, back; };
static void open_door($shut int *door) { change_type(*door, $ajar int); }

int main(void) {
  struct room room = {0, 0};
  change_type(room.front, $shut int);
  change_type(room.back, $shut int);
  open_door(&room.front);
  open_door(&room.back);
  open_door(&room.front); // <- here
  return 0;
}
