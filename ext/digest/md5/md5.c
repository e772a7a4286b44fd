/* Digest::MD5. */
#include "ext/digest/libmd.h"

#include <md5.h>

void Init_md5(void);

LIBMD_ALGORITHM(MD5, MD5_CTX);

void Init_md5(void) {
    algorithm_define("MD5", &MD5_metadata);
}
