# Accepts the RubyGems calls that old scripts begin with. There is no store of installed gems:
# dependencies come from -I, and a missing one is reported by the require that needs it.

# RubyGems loaded these, and many gems use them without a require of their own.
require 'etc'
require 'rbconfig'
require 'thread'
autoload :Date, 'date' unless Object.const_defined?(:Date)

module Gem
  class LoadError < ::LoadError
  end

  def self.path
    []
  end
end

module Kernel
  private

  def gem(name, *requirements)
    true
  end

  # The older form, which also loads the gem's main file if it has one.
  def require_gem(name, *requirements)
    main_file = $LOAD_PATH.any? { |folder| File.file?(File.join(folder, "#{name}.rb")) }
    main_file ? require(name) : true
  end
end
