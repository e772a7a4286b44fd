require 'mkmf'
create_makefile('signal_list')
