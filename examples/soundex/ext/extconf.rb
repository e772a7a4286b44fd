require 'mkmf'

have_header('ctype.h') or abort 'ctype.h is required'
create_makefile('soundex_ext')
