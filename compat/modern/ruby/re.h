/* Current Ruby's name for 1.8's re.h. */
#include "../../re.h"
