/* Current Ruby's name for 1.8's missing.h. */
#include "../../missing.h"
