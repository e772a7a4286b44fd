require 'rbconfig'
require 'shellwords'
require 'cli/check/findings'
require 'cli/check/run'

module Rbshim
  module Check
    # The run under AddressSanitizer, on the ordinary collector, which poisons what it frees.
    class SanitizedRun < Run
      STRESS = 1000
      FRAME = /^\s*frame\|(.*?)\|(.*)\|(\d+)$/n
      HEADLINE = /ERROR: AddressSanitizer: (?:attempting )?([\w-]+)/n
      FREED = %w[heap-use-after-free use-after-poison double-free]

      # The sanitizer's stand-in stack would hide variables from the collector.
      OPTIONS = 'detect_leaks=0:halt_on_error=0:detect_stack_use_after_return=0:' \
                'allocator_may_return_null=1:stack_trace_format="frame|%f|%s|%l"'

      private

      def variant
        'address'
      end

      def compiler_flags
        '-O1 -g -fsanitize=address -fsanitize-recover=address -fno-omit-frame-pointer'
      end

      def configure
        @settings.stress = STRESS if @settings.stress == 0
        prepend_path(@settings.test_environment, 'LD_PRELOAD', runtime_library)
      end

      def runtime_library
        compiler = Shellwords.shellwords(ENV['CC'] || Config::CONFIG['CC'])
        names = ["libclang_rt.asan-#{Config::CONFIG['host_cpu']}.so", 'libasan.so']
        commands = names.map { |name| compiler + ["-print-file-name=#{name}"] }
        paths = commands.map { |command| Child.capture(command, '/').last.chomp }
        paths.find { |path| File.file?(path) } or
          raise Failure, "--sanitize address: #{compiler.first} has no AddressSanitizer library"
      end

      def direct_logs(folder)
        quote = folder.include?('"') ? "'" : '"'
        log = "log_path=#{quote}#{folder}/log#{quote}"
        options = [ENV['ASAN_OPTIONS'], OPTIONS, log]
        @settings.test_environment['ASAN_OPTIONS'] = options.compact.join(':')
      end

      def read_logs(folder, workspace)
        @copy = workspace.copy
        logs = Files.children(folder).map { |name| File.read(File.join(folder, name)) }
        logs.join.split(/^=+$/n).grep(HEADLINE).map { |report| finding(report) }.compact
      end

      # The stacks are those of the access, and then of the free or the allocation.
      def finding(report)
        fault = report[HEADLINE, 1]
        stacks = report.split(/\n\n/n).map { |part| [part, own_place(part)] }
        stacks.reject! { |_, place| place.nil? }
        return if stacks.empty?
        notes = stacks.drop(1).map do |part, place|
          Note.new(place, "the memory was #{part =~ /^freed by/n ? 'freed' : 'allocated'} here")
        end
        kind, fix = advice(fault)
        place = stacks.first.last
        message = "AddressSanitizer reports #{fault} (in #{place.function})"
        Finding.new(kind, place, message, fix, notes)
      end

      def advice(fault)
        return ['use-after-free', 'stop using the memory once it is freed'] if FREED.include?(fault)
        ['address-error', 'keep the access inside the memory that was allocated']
      end

      def own_place(text)
        frames = text.scan(FRAME)
        function, file, line = frames.find { |_, path, _| Files.inside?(path, @copy.root) }
        Place.new(@copy.translate(file), line.to_i, function, file) if file
      end
    end
  end
end
