/* Current Ruby's name for 1.8's util.h. */
#include "../../util.h"
