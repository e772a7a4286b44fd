require 'mkmf'
create_makefile('strict')
