# Comes before the rbconfig.rb of a --stdlib tree, which describes another interpreter.

load File.expand_path('../../rbconfig.rb', File.dirname(__FILE__))
