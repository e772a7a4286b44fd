require 'mkmf'
create_makefile('history')
