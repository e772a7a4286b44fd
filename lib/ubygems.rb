# Lets the option -rubygems work.

require 'rubygems'
