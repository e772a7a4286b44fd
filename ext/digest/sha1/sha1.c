/* Digest::SHA1. */
#include "ext/digest/libmd.h"

#include <sha1.h>

void Init_sha1(void);

LIBMD_ALGORITHM(SHA1, SHA1_CTX);

void Init_sha1(void) {
    algorithm_define("SHA1", &SHA1_metadata);
}
