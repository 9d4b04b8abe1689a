#ifndef GUARDED_H
#define GUARDED_H
int guarded = 1;
#endif
