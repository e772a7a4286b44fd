require 'mkmf'
create_makefile('spool')
