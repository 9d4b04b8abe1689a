// poolc: check
// exit: 1
// stderr: error\[unsupported\]: `<netinet/tcp.h>` is not supported: .* network
#include <netinet/tcp.h> // <- here
