#include <stdio.h>
#include <stdlib.h>

struct score {
  int points;
};

struct wallet {
  int coins;
};

int main(void) {
  struct score *score = malloc(sizeof *score);
  free(score);

  struct wallet *wallet = malloc(sizeof *wallet);
  wallet->coins = 5;

  score->points = 1000000; // Used after its free.

  printf("%d coins\n", wallet->coins);
  return 0;
}
