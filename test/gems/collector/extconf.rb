require 'mkmf'
create_makefile('careless')
