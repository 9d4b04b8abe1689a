// provides: errno
int errno;
