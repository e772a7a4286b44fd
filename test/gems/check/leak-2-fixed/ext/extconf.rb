require 'mkmf'
create_makefile('bitmap')
