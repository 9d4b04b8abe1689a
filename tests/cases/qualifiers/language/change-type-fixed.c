// `change_type` in two callees takes a field there and back.
// poolc: check --lattice parts/door.lattice

struct room { int front, back; };
static void open_door($shut int *door) { change_type(*door, $ajar int); }
static void shut_door($ajar int *door) { change_type(*door, $shut int); }

int main(void) {
  struct room room = {0, 0};
  change_type(room.front, $shut int);
  change_type(room.back, $shut int);
  open_door(&room.front);
  open_door(&room.back);
  shut_door(&room.front);
  open_door(&room.front);
  return 0;
}
