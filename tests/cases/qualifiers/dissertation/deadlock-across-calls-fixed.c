// Foster, section 6.3.1, the sound driver, with the lock released before the calls. Accepted.
// poolc: check --qualifiers locks
#include <pthread.h>

struct motor { pthread_mutex_t mutex; int speed, stops; };
struct printer { int model; struct motor motor; };

static void set_speed(struct printer *printer, int speed) {
  struct motor *motor = &printer->motor;
  pthread_mutex_lock(&motor->mutex);
  motor->speed = speed;
  pthread_mutex_unlock(&motor->mutex);
}

static void halt(struct printer *printer) { set_speed(printer, 0); }

void on_paper_jam(struct printer *printer) {
  struct motor *motor = &printer->motor;
  pthread_mutex_lock(&motor->mutex);
  motor->stops++;
  pthread_mutex_unlock(&motor->mutex);
  halt(printer);
}
