require 'mkmf'
create_makefile('seasons')
