/* Digest::SHA256, SHA384 and SHA512. */
#include "ext/digest/libmd.h"

#include <sha2.h>

void Init_sha2(void);

LIBMD_ALGORITHM(SHA256, SHA2_CTX);
LIBMD_ALGORITHM(SHA384, SHA2_CTX);
LIBMD_ALGORITHM(SHA512, SHA2_CTX);

void Init_sha2(void) {
    algorithm_define("SHA256", &SHA256_metadata);
    algorithm_define("SHA384", &SHA384_metadata);
    algorithm_define("SHA512", &SHA512_metadata);
}
