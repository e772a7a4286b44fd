require 'cli/support/child'
require 'cli/support/failure'

module Rbshim
  module Port
    # Runs rbshim-port, whose facts are described in port/reader.
    module Reader
      PROGRAM = "#{HOME}/bin/rbshim-port"

      # Why a file gave no facts.
      class Unreadable < StandardError
      end

      # +places+ are the path and line where the token is written, and where its macro is used.
      CompileError = Struct.new(:message, :places)

      class << self
        def require_program
          return if File.executable?(PROGRAM)
          raise Failure, "port needs #{PROGRAM}, which is built only where libclang is\n" \
                         'install it (Debian: libclang-dev), then configure and build rbshim again'
        end

        # +path+ and +flags+ are as the compiler would get them in +folder+.
        def c_facts(root, folder, path, flags)
          facts(['c', root, path, *flags], folder)
        end

        def ruby_facts(path)
          facts(['ruby', path], '/')
        end

        def errors(facts)
          facts.select { |fact| fact[0] == 'diagnostic' && fact[4] == 'error' }.map do |fact|
            _, path, _, line, _, _, message, use_path, use_line = fact
            CompileError.new(message, [[path, line.to_i], [use_path, use_line.to_i]])
          end
        end

        private

        def facts(arguments, folder)
          output = { :facts => '', :errors => '' }
          Child.start([PROGRAM, *arguments], folder, {}, :facts => [1], :errors => [2]) do |child|
            child.poll { |stream, chunk| output[stream] << chunk } until child.status
            reason = output[:errors].split("\n").last || 'rbshim-port crashed'
            raise Unreadable, reason unless child.status.success?
          end
          output[:facts].split("\n").uniq.map { |line| fields(line) }
        end

        def fields(line)
          fields = line.split("\t", -1)
          line.include?('%') ? fields.map { |text| text.gsub(/%(..)/n) { $1.hex.chr } } : fields
        end
      end
    end
  end
end
