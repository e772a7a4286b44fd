# What mkmf tells the user, and what it writes to mkmf.log.

module Logging
  @path = 'mkmf.log'
  @file = nil
  @quiet = false

  class << self
    attr_accessor :quiet

    def logfile(path)
      @file.close if @file
      @path, @file = path, nil
    end

    def message(template, *values)
      file.write(values.empty? ? template : format(template, *values))
    end

    # Sends the block's standard output and error, and that of its child processes, to the log.
    def open
      saved = [STDOUT, STDERR].map { |stream| [stream, stream.flush.dup] }
      begin
        saved.each { |stream, _| stream.reopen(file) }
        yield
      ensure
        saved.each do |stream, original|
          stream.reopen(original)
          original.close
        end
      end
    end

    # What the log gains while the block runs.
    def during
      start = file.stat.size
      yield
      file.seek(start)
      file.read
    end

    def postpone
      yield file
    end

    def explain_failure
      $stderr.puts "*** #{$0} failed ***"
      $stderr.puts "No Makefile was written. Each check and its errors are in #{@path}." if @file
    end

    private

    def file
      return @file if @file
      @file = File.open(@path, File::RDWR | File::CREAT | File::TRUNC | File::APPEND)
      @file.sync = true
      @file
    end
  end
end

def message(template, *values)
  return if Logging.quiet
  $stdout.print(values.empty? ? template : format(template, *values))
  $stdout.flush
end

def log_src(source)
  Logging.message("checked program was:\n%s\n", source.gsub(/^/n, '  | '))
end

# Announces a check, and prints and returns the block's answer.
def checking_for(subject, answer_format = nil)
  question = "checking #{'for ' unless subject =~ /\A(if|size of|whether) /n}#{subject}... "
  message(question)
  Logging.message("#{question}\n")
  answer = yield
  text = answer_format ? format(answer_format, answer) : (answer ? 'yes' : 'no')
  message("#{text}\n")
  Logging.message("=> #{text}\n\n")
  answer
end

def checking_message(subject, place = nil, options = nil)
  place, options = [place, options].map { |part| Array(part).join(',').strip }
  [subject, ("in #{place}" unless place.empty?), ("with #{options}" unless options.empty?)].
    compact.join(' ')
end
