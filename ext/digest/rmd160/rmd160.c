/* Digest::RMD160. */
#include "ext/digest/libmd.h"

#include <rmd160.h>

void Init_rmd160(void);

LIBMD_ALGORITHM(RMD160, RMD160_CTX);

void Init_rmd160(void) {
    algorithm_define("RMD160", &RMD160_metadata);
}
