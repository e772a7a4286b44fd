# Where a Logger writes: an IO, or a named file that is rotated by size or by age.
require 'monitor'

class Logger
  class LogDevice
    PERIODS = { 'daily' => '%Y %j', 'weekly' => '%Y %U', 'monthly' => '%Y %m' }

    attr_reader :dev, :filename

    def initialize(target, options = {})
      @lock = Monitor.new
      @shift_age = options[:shift_age] || 7
      @shift_size = options[:shift_size] || 1024 * 1024
      is_io = target.respond_to?(:write) && target.respond_to?(:close)
      @filename = is_io ? nil : target
      @dev = is_io ? target : open_file
    end

    def write(text)
      @lock.synchronize do
        rotate_if_due if @filename
        @dev.write(text)
      end
    end

    def close
      @lock.synchronize { @dev.close }
    end

    private

    def open_file
      is_new = !File.exist?(@filename)
      file = File.new(@filename, 'a')
      file.sync = true
      file.write("# Logfile created on #{Time.now} by #{ProgName}\n") if is_new
      file
    end

    def rotate_if_due
      status = @dev.stat
      period = PERIODS[@shift_age.to_s]
      if period && status.mtime.strftime(period) != Time.now.strftime(period)
        rotate_by_date(status.mtime)
      elsif @shift_age.is_a?(Integer) && @shift_age > 0 && status.size > @shift_size
        rotate_by_number
      end
    rescue SystemCallError => error
      raise ShiftingError, "Shifting failed. #{error.message}"
    end

    def rotate_by_date(time)
      archive = "#{@filename}.#{time.strftime('%Y%m%d')}"
      raise Errno::EEXIST, archive if File.exist?(archive)
      start_again(archive)
    end

    def rotate_by_number
      archives = (0..[@shift_age - 2, 0].max).map { |number| "#{@filename}.#{number}" }
      archives.reverse.each_cons(2) do |older, newer|
        File.rename(newer, older) if File.exist?(newer)
      end
      start_again(archives.first)
    end

    def start_again(archive)
      File.rename(@filename, archive)
      @dev.close
      @dev = open_file
    end
  end
end
