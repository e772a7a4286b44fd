require 'cli/worker/wire'

module Rbshim
  module Suite
    # Reads what ext/rbshim/crash recorded in a dying test process, and puts it into words.
    class Crash
      MEANINGS = { 'SEGV' => 'invalid memory access', 'BUS' => 'invalid memory access',
                   'ABRT' => 'aborted', 'FPE' => 'arithmetic fault', 'ILL' => 'illegal instruction',
                   'TRAP' => 'trap', 'KILL' => 'killed, perhaps for lack of memory' }
      FOREIGN_FRAMES_SHOWN = 5
      OWN_FRAMES_SHOWN = 10

      Frame = Struct.new(:library, :function, :file, :line)

      def initialize(workspace)
        @copy = workspace.copy
        @stack_file, @maps_file = %w[crash-stack crash-maps].map { |name| "#{@copy.entry}/#{name}" }
      end

      # Empties the files that the process will write, and returns their paths.
      def fresh_files
        [@stack_file, @maps_file].each { |path| File.open(path, 'w').close }
      end

      def mapped_files
        Wire.mapped_files(@maps_file)
      end

      # The recorded signal is preferred, since a ruined stack can fault again while it is read.
      def signal_text(final_signal)
        number = words.first || final_signal
        name = MEANINGS.keys.find { |key| Signal.list[key] == number } || Signal.list.index(number)
        ["SIG#{name || number}", ("(#{MEANINGS[name]})" if MEANINGS[name])].compact.join(' ')
      end

      # Returns the kind, a line in the compiler's form, and the frames that matter. The
      # interpreter's own frames say nothing that a Ruby backtrace does not say better.
      def describe(kind, what, ruby_backtrace_known = false)
        all = frames
        own = all.select { |frame| Files.inside?(frame.library, @copy.root) }
        all = [] if own.empty? && ruby_backtrace_known
        return [kind, "#{what} [#{kind}]", lines(all.first(FOREIGN_FRAMES_SHOWN))] if own.empty?
        blamed = own.find { |frame| own_source?(frame) } || own.first
        above = all.first(all.index(own.first)).last(FOREIGN_FRAMES_SHOWN)
        [kind, "#{place(blamed)}: error: #{what} in #{blamed.function || '?'} [#{kind}]",
         lines(above + own.first(OWN_FRAMES_SHOWN))]
      end

      private

      # The signal's number, then the address of each frame.
      def words
        File.open(@stack_file, 'rb') { |file| file.read }.unpack('L!*')
      end

      def frames
        addresses = words.drop(1)
        return [] if addresses.empty?
        require 'rbshim/symbols'
        Symbols.resolve(@maps_file, addresses).map do |library, function, file, line|
          Frame.new(library || '?', function, file && Files.absolute(file, '/'), line)
        end
      end

      def lines(frames)
        frames.map { |frame| "#{place(frame)}: in `#{frame.function || '?'}'" }
      end

      def place(frame)
        return File.basename(frame.library) unless frame.file
        file = own_source?(frame) ? @copy.translate(frame.file) : File.basename(frame.file)
        "#{file}:#{frame.line}"
      end

      def own_source?(frame)
        frame.file && Files.inside?(frame.file, @copy.root)
      end
    end
  end
end
