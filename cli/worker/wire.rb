module Rbshim
  # How the command and a test process talk: one message a line, as fields in Base64. Any bytes
  # survive it, and any version of Ruby reads it.
  module Wire
    # Holds the number of the descriptor that a test process writes its events to.
    DESCRIPTOR_VARIABLE = 'RBSHIM_EVENT_DESCRIPTOR'

    # Holds the path of a file with one message for each of the job's settings.
    JOB_VARIABLE = 'RBSHIM_JOB'

    # Asks a test process where its Ruby code is. No test is likely to trap this signal.
    BACKTRACE_SIGNAL = 'SYS'

    def self.encode(fields)
      fields.map { |field| [field.to_s].pack('m').delete("\n") }.join(' ') + "\n"
    end

    def self.decode(line)
      line.chomp.split(/ /, -1).map { |field| field.unpack('m').first }
    end

    # The files in a listing such as /proc/self/maps.
    def self.mapped_files(listing)
      File.open(listing, 'rb') { |file| file.read }.scan(%r{ (/.*?)(?: \(deleted\))?$}).flatten.uniq
    end
  end
end
