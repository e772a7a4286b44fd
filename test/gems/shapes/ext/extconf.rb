require "mkmf"
have_library("stdc++")
create_makefile("shapes")
