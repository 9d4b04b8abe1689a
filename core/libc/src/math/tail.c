// provides: __poolc_tail
double __poolc_tail;
