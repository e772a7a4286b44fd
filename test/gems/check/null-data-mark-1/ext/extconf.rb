require 'mkmf'
create_makefile('motto')
