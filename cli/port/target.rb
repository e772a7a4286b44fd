require 'cli/workspace'

module Rbshim
  module Port
    # A current Ruby, and the ported gem as that Ruby sees it. The user's files are not involved.
    class Target
      PROBE = 'puts RUBY_VERSION, File.file?(RbConfig::CONFIG["rubyhdrdir"].to_s + "/ruby.h")'

      # Makes a Source::Tree read some of its files from elsewhere.
      module Overlay
        attr_writer :substitutes

        def path(relative)
          @substitutes[relative] || super
        end
      end

      attr_reader :version

      # Raises Failure unless +name+ is a Ruby later than 1.8 that can build extensions.
      def initialize(name)
        @path = locate(name) or refuse("there is no program #{name} (Debian: ruby and ruby-dev)")
        _, output = Child.capture([@path, '-rrbconfig', '-e', PROBE], '/')
        @version, has_headers = output.split("\n").last(2)
        refuse("#{@path} is not a Ruby later than 1.8") if @version !~ /\A(?!1\.[0-8]\.)\d+\.\d+/
        refuse("#{@path} has no headers (Debian: ruby-dev)") unless has_headers == 'true'
      end

      # Yields a Workspace that has +changes+ applied. Each +purpose+ has its own copy.
      def open(original, changes, purpose)
        settings = settings_for(original.settings)
        Cache.new.with_entry(original.source.root, purpose) do |entry|
          source = original.source.dup.extend(Overlay)
          source.substitutes = store(changes, original.source, File.join(entry, 'ported'))
          yield Workspace.new(settings, source, original.layout, WorkingCopy.new(source, entry))
        end
      end

      private

      def locate(name)
        folders = name.include?('/') ? ['.'] : ENV['PATH'].to_s.split(':')
        folders.map { |folder| Files.absolute(name, Files.absolute(folder)) }.find do |path|
          File.file?(path) && File.executable?(path) && !Files.inside?(path, HOME)
        end
      end

      def refuse(reason)
        raise Failure, "--verify: #{reason}"
      end

      def settings_for(original)
        settings = original.dup
        settings.interpreter = Interpreter.new(@path)
        settings.stdlib = nil
        settings.build_environment = {}
        settings.includes = original.includes + ['.'] # 1.8 had the current folder on its load path.
        settings
      end

      # A file keeps its time, so that make sees a generated one as it did before.
      def store(changes, source, folder)
        Files.remove(folder)
        Files.make_folder(folder)
        changes.keys.each_with_index.inject({}) do |table, (path, index)|
          file, status = File.join(folder, index.to_s), File.stat(source.path(path))
          Files.write_atomically(file, changes[path])
          File.chmod(status.mode | 0600, file)
          File.utime(status.atime, status.mtime, file)
          table.update(path => file)
        end
      end
    end
  end
end
