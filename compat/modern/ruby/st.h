/* Current Ruby's name for 1.8's st.h. */
#include "../../st.h"
