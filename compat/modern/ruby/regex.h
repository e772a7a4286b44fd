/* Current Ruby's name for 1.8's regex.h. */
#include "../../regex.h"
