require 'mkmf'
create_makefile('redact')
