// Foster, section 6.3.1, the sound driver: a lock in a nested struct is taken again two calls down. Rejected.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

struct motor { pthread_mutex_t mutex; int speed, stops; };
struct printer { int model; struct motor motor; };

static void set_speed(struct printer *printer, int speed) {
  struct motor *motor = &printer->motor;
  pthread_mutex_lock(&motor->mutex); // <- here
  motor->speed = speed;
  pthread_mutex_unlock(&motor->mutex);
}

static void halt(struct printer *printer) { set_speed(printer, 0); }

void on_paper_jam(struct printer *printer) {
  struct motor *motor = &printer->motor;
  pthread_mutex_lock(&motor->mutex);
  motor->stops++;
  halt(printer);
  pthread_mutex_unlock(&motor->mutex);
}
