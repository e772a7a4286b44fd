# The name that Digest::MD5 had in Ruby 1.6, whose +new+ takes a first message.
require 'digest/md5'

class MD5 < Digest::MD5
  def self.md5(*message)
    new(*message)
  end

  def initialize(message = nil)
    update(message) if message
  end
end
