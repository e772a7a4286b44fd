# For tests that limit a process's memory.
module AddressSpace
  def self.used
    File.read('/proc/self/status')[/^VmSize:\s*(\d+)/, 1].to_i * 1024
  end

  # AddressSanitizer maps terabytes, so a program that is built with it cannot start under a limit.
  def self.sanitized?
    used > 2**40
  end
end
