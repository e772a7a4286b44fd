require 'mkmf'

create_makefile('assorted')
