/* Current Ruby's name for 1.8's config.h. */
#include "../../config.h"
