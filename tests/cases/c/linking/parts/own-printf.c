int printf(const char *format, ...) { return 0; }
