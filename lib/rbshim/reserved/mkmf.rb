# Comes before the mkmf.rb of a --stdlib tree, which describes another interpreter.

load File.expand_path('../../mkmf.rb', File.dirname(__FILE__))
