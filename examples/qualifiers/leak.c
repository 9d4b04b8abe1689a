// A check of one's own: no secret may reach the log.
// poolc: check --lattice secret.lattice
// exit: 1
// stderr: must be `\$public`, but may be `\$secret`
#include <string.h>

$secret char *password(void);
void log_line($public const char *text);
void sign_in(char *line) { log_line(strcpy(line, password())); } // <- here
