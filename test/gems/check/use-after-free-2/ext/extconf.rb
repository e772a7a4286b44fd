require 'mkmf'
create_makefile('packet')
