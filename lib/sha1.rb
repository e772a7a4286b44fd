# The name that Digest::SHA1 had in Ruby 1.6, whose +new+ takes a first message.
require 'digest/sha1'

class SHA1 < Digest::SHA1
  def self.sha1(*message)
    new(*message)
  end

  def initialize(message = nil)
    update(message) if message
  end
end
